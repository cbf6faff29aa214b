// What only a caller of the library can reach. The page's behaviour is tested in a browser.
#include "bridgeless/report.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>

#include "bridgeless/error.hpp"
#include "report/escape.hpp"

namespace bridgeless {
namespace {

using testing::HasSubstr;

Network report_path() {
  Network network;
  network.add_edge("a", "b");
  network.add_edge("b", "c");
  return network;
}

std::string page_with_bound(double cost, double lower_bound) {
  const Plan plan{.cost = cost, .lower_bound = lower_bound, .links = {{0, 2, cost}}};
  return report_page(report_path(), &plan);
}

TEST(Report, RoundsTheGapUpAndTheBoundDown) {
  EXPECT_THAT(page_with_bound(5, 4), HasSubstr(">≤ 25%<"));
  EXPECT_THAT(page_with_bound(100.301, 100), HasSubstr(">≤ 0.31%<"));
  EXPECT_THAT(page_with_bound(1000001, 1000000), HasSubstr(">≤ 0.0001%<"));
  EXPECT_THAT(page_with_bound(2000, 1234.5678), HasSubstr(">lower bound 1,234.56<"));
  EXPECT_THAT(page_with_bound(1, 0.3), HasSubstr(">lower bound 0.3<"));
  EXPECT_THAT(page_with_bound(0, 0), HasSubstr(">0%<"));
  EXPECT_THAT(page_with_bound(5, 0), HasSubstr(">Unknown<"));
}

TEST(Report, DoesNotTakeThePlansWordForSafety) {
  const Plan plan{.status = Status::optimal, .cost = 1, .lower_bound = 1, .links = {{0, 1, 1}}};
  EXPECT_THAT(report_page(report_path(), &plan), HasSubstr("1 bridge stays unprotected"));
}

TEST(Report, RefusesAPlanForAnotherNetwork) {
  const Plan plan{.links = {{0, 3, 1}}};
  EXPECT_THROW(report_page(report_path(), &plan), Error);
}

TEST(Report, TakesANetworkWithNoNodes) {
  EXPECT_THAT(report_page({}, nullptr), HasSubstr("0 nodes · 0 edges"));
}

TEST(Report, EscapesTheUnitAndTheNotes) {
  const Plan plan{.links = {{0, 2, 1}}, .notes = {"<hostile>"}};
  const std::string page =
      report_page(report_path(), &plan, {.cost_unit = "<hostile>", .notes = {"<hostile too"}});
  EXPECT_THAT(page, HasSubstr("<li>&#60;hostile too</li><li>&#60;hostile&#62;</li>"));
  EXPECT_THAT(page, testing::Not(HasSubstr("<hostile")));
}

TEST(Report, SpellsOutBytesThatAreNotUtf8) {
  EXPECT_EQ(html_text("é€🙂"), "é€🙂");
  EXPECT_EQ(html_text("\xe9 \xc0\xbc \xed\xa0\x80 \xf0\x9f"),
            R"(\xe9 \xc0\xbc \xed\xa0\x80 \xf0\x9f)");
  EXPECT_EQ(spelled_out(std::string("\xe2\"\0", 3)), R"(\xe2"\x00)");
}

}  // namespace
}  // namespace bridgeless
