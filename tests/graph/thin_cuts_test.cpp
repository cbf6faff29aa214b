#include "graph/thin_cuts.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <ranges>

#include "support/instances.hpp"

namespace bridgeless::test {
namespace {

TEST(ThinCuts, FindsOneIfThereIsOne) {
  Random random(1);
  int with_none = 0;
  for (int round = 0; round < 1000; ++round) {
    const Node nodes = 2 + below(random, 7);
    std::vector<WeightedEdge> edges(below(random, 6 * nodes));
    for (auto& edge : edges) {
      edge = {below(random, nodes), below(random, nodes), 1 + below(random, 4)};
    }
    const auto is_thin = [&](std::uint32_t side) {
      std::int64_t weight = 0;
      for (const auto& [u, v, share] : edges) weight += (((side >> u) ^ (side >> v)) & 1) * share;
      return side != 0 && weight < 8;
    };
    const auto cuts = thin_cuts(nodes, edges, 8, [] { return false; });
    ASSERT_EQ(cuts.empty(), std::ranges::none_of(std::views::iota(0U, 1U << (nodes - 1)), is_thin));
    for (const std::vector<Node>& cut : cuts) {
      std::uint32_t side = 0;
      for (const Node v : cut) side |= 1U << v;
      ASSERT_TRUE(is_thin(side) && 2 * cut.size() <= nodes);
    }
    with_none += cuts.empty() ? 1 : 0;
  }
  EXPECT_GT(with_none, 100);
}

}  // namespace
}  // namespace bridgeless::test
