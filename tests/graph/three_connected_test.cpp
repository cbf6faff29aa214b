#include "graph/three_connected.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "support/instances.hpp"

namespace bridgeless {
namespace {

std::size_t fewest_edges_between(Node nodes, const std::vector<Edge>& edges, Node a, Node b) {
  std::size_t least = edges.size();
  for (unsigned side = 0; side < 1U << nodes; ++side) {
    if ((side >> a & 1) == 0 || (side >> b & 1) == 1) continue;
    const auto crosses = [&](Edge edge) { return (side >> edge.source ^ side >> edge.target) & 1; };
    least = std::min<std::size_t>(least, std::ranges::count_if(edges, crosses));
  }
  return least;
}

TEST(ThreeConnected, MatchesEveryCutOfSmallGraphs) {
  test::Random random(1);
  int joined = 0;
  for (int round = 0; round < 400; ++round) {
    const Node nodes = 2 + test::below(random, 6);
    std::vector<Edge> edges(test::below(random, 3 * nodes));
    for (Edge& edge : edges) edge = {test::below(random, nodes), test::below(random, nodes)};
    const ThreeConnected found = three_connected(nodes, edges);
    for (const auto [a, b] : found.edges) ASSERT_EQ(found.set[a], found.set[b]);
    for (Node b = 0; b < nodes; ++b) {
      for (Node a = 0; a < b; ++a) {
        const std::size_t paths = fewest_edges_between(nodes, edges, a, b);
        ASSERT_EQ(found.set[a] == found.set[b], paths >= 3);
        if (paths < 3) continue;
        ASSERT_EQ(fewest_edges_between(nodes, found.edges, a, b), paths);
        ++joined;
      }
    }
  }
  EXPECT_GT(joined, 300);
}

TEST(ThreeConnected, ShortensARingOfDoubledEdges) {
  constexpr Node nodes = 20'000;
  std::vector<Edge> edges;
  for (Node v = 0; v < nodes; ++v) edges.insert(edges.end(), 2 - (v % 2), {v, (v + 1) % nodes});
  const ThreeConnected found = three_connected(nodes, edges);
  for (Node v = 0; v < nodes; ++v) ASSERT_EQ(found.set[v], v - (v % 2));
  EXPECT_EQ(found.edges.size(), 3 * nodes / 2);
}

}  // namespace
}  // namespace bridgeless
