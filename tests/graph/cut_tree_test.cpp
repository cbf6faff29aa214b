#include "graph/cut_tree.hpp"

#include <gtest/gtest.h>

#include "graph/union_find.hpp"
#include "support/instances.hpp"

namespace bridgeless {
namespace {

TEST(CutForest, HoldsAMinimumCutForEachPair) {
  test::Random random(1);
  for (int round = 0; round < 600; ++round) {
    const Node nodes = 2 + test::below(random, 7);
    const std::int64_t limit = 1 + test::below(random, 12);
    std::vector<WeightedEdge> edges(test::below(random, 2 * nodes));
    for (auto& edge : edges) {
      edge = {test::below(random, nodes), test::below(random, nodes), 1 + test::below(random, 4)};
    }
    std::vector<std::int64_t> weight_of(1U << nodes);
    for (unsigned set = 0; set < weight_of.size(); ++set) {
      for (const auto& [u, v, weight] : edges)
        weight_of[set] += ((set >> u ^ set >> v) & 1) * weight;
    }

    const CutForest forest = cut_forest(nodes, edges, limit);
    // Cut short, it still joins only what the whole forest does.
    const CutForest partial = cut_forest(nodes, edges, limit, {}, test::below(random, 100));
    UnionFind classes(nodes);
    for (Node v = 0; v < nodes; ++v) {
      if (forest.parent[v] != none && forest.weight[v] == limit) classes.unite(v, forest.parent[v]);
    }
    for (Node v = 0; v < nodes; ++v) {
      if (partial.parent[v] == none || partial.weight[v] < limit) continue;
      EXPECT_EQ(classes.find(v), classes.find(partial.parent[v]));
    }
    std::vector<unsigned> subtree(nodes);
    for (Node v = 0; v < nodes; ++v) {
      for (Node top = v; top != none; top = forest.parent[top]) subtree[top] |= 1U << v;
    }
    for (Node v = 0; v < nodes; ++v) {
      if (forest.parent[v] == none) {
        ASSERT_EQ(weight_of[subtree[v]], 0);
        continue;
      }
      std::int64_t least = limit;
      for (unsigned set = 0; set < weight_of.size(); ++set) {
        if ((set >> v ^ set >> forest.parent[v]) & 1) least = std::min(least, weight_of[set]);
      }
      ASSERT_EQ(forest.weight[v], least);
      ASSERT_EQ(std::min(weight_of[subtree[v]], limit), least);
    }
  }
}

}  // namespace
}  // namespace bridgeless
