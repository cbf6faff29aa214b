#include "graph/workers.hpp"

#include <gtest/gtest.h>

#include <numeric>
#include <stdexcept>
#include <vector>

namespace bridgeless::test {
namespace {

TEST(Threads, RunEveryJobOfNestedLoopsOnceAndPassOnFailures) {
  Workers workers(3);
  std::vector<int> runs(400);
  workers.for_each(4, 1U << 30, [&](std::size_t outer) {
    workers.for_each(100, 1U << 30, [&](std::size_t inner) { ++runs[(100 * outer) + inner]; });
  });
  EXPECT_EQ(runs, std::vector<int>(400, 1));
  const auto fail = [](std::size_t) { throw std::domain_error("failed"); };
  EXPECT_THROW(workers.for_each(9, 1U << 30, fail), std::domain_error);
}

TEST(Threads, FilterAListInPlaceAndInOrder) {
  std::vector<std::uint32_t> list(200'001);
  std::iota(list.begin(), list.end(), 0);
  const auto goes = [](std::uint32_t i) { return i % 1000 > 200 && i % 7 < 3; };
  std::vector<std::uint32_t> expected = list;
  std::erase_if(expected, goes);
  Workers(3).filter_into(list, list.size(), [&](std::uint32_t i, std::uint32_t& item) {
    item = list[i];
    return !goes(item);
  });
  EXPECT_EQ(list, expected);
}

}  // namespace
}  // namespace bridgeless::test
