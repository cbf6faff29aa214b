#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <string>
#include <vector>

#include "bridgeless/error.hpp"
#include "io/read.hpp"

namespace bridgeless::test {
namespace {

/// The links, the notes and any error, as text.
std::string links_read_by(unsigned threads, const std::string& content, const Network& network) {
  Notes notes;
  std::string told;
  try {
    const Text text = Text::decode("links", content, {}, notes);
    for (const Link& link :
         parse_links(text, network, LinkList::candidates, {.threads = threads}, notes, nullptr)) {
      told += fmt::format("{} {} {};", link.source, link.target, link.cost);
    }
  } catch (const Error& error) {
    told = error.what();
  }
  for (const std::string& note : notes) told += note;
  return told;
}

TEST(Threads, ReadLinksAsOneDoesWhateverRowsLieAmongThem) {
  Network network;
  for (int node = 0; node < 50; ++node) network.names.add(std::to_string(node));
  for (const char* name : {"=a", "'=a", "x\n1;2;3\n4"}) network.names.add(name);
  const std::vector<std::string> odd_rows = {
      "",        "# remark", "#1;2;3",  "from;to;cost", "1;2",       "1;2;3;4",
      "1;99;3",  "1;2;-3",   "1;2;inf", "1;2;1,234",    "1;2;1.234", "1;2;1,5",
      "1;2;1.5", "1;2;$3",   "1;2;€3",  "'=a;2;3",      "\"1;2;3",   "\"x\n1;2;3\n4\";2;3"};
  std::mt19937 random(1);
  for (int round = 0; round < 300; ++round) {
    std::string content = round % 2 == 0 ? "from;to;cost" : "0;1;2";
    for (int row = 0; row < 300; ++row) {
      const bool is_odd = random() % (row < 20 ? 30 : 200) == 0;
      content += '\n';
      content += is_odd ? odd_rows[random() % odd_rows.size()]
                        : fmt::format("{};{};{}", random() % 50, random() % 50, random() % 999);
    }
    if (round % 3 == 0) std::ranges::replace(content, ';', ' ');
    ASSERT_EQ(links_read_by(2, content, network), links_read_by(1, content, network)) << content;
  }
}

}  // namespace
}  // namespace bridgeless::test
