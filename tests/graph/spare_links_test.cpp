#include "graph/spare_links.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "graph/local_flow.hpp"
#include "graph/union_find.hpp"
#include "support/instances.hpp"

namespace bridgeless {
namespace {

/// By one flow on the whole graph, and by removing each node in turn.
bool has_enough_paths(const Sketch& graph, const std::vector<bool>& built, Edge ends) {
  if (ends.source == ends.target) return true;
  std::vector<WeightedEdge> lines;
  lines.reserve(graph.edges.size() + built.size());
  for (const auto [a, b] : graph.edges) lines.push_back({a, b, 1});
  for (std::size_t i = 0; i < built.size(); ++i) {
    if (built[i]) lines.push_back({graph.links[i].source, graph.links[i].target, 1});
  }
  const auto is_sink = [&](Node v) { return v == ends.target; };
  if (LocalFlow(graph.nodes, lines).maximum(ends.source, is_sink, graph.paths) < graph.paths)
    return false;
  for (Node lost = 0; lost < graph.can_fail.size(); ++lost) {
    if (!graph.can_fail[lost] || lost == ends.source || lost == ends.target) continue;
    UnionFind joined(graph.nodes);
    for (const auto [a, b, weight] : lines) {
      if (a != lost && b != lost) joined.unite(a, b);
    }
    if (joined.find(ends.source) != joined.find(ends.target)) return false;
  }
  return true;
}

/// A ring with gaps and doubled edges, whose links are at most `reach` long.
Sketch random_ring(test::Random& random, Node nodes, Node links, Node reach, std::int32_t paths) {
  Sketch graph{.nodes = nodes, .paths = paths};
  const auto short_pair = [&] {
    const Node from = test::below(random, nodes);
    return Edge{from, (from + test::below(random, reach + 1)) % nodes};
  };
  for (Node v = 0; v < nodes; ++v) {
    if (test::below(random, 12) > 0) graph.edges.push_back({v, (v + 1) % nodes});
    if (test::below(random, 6) == 0) graph.edges.push_back(short_pair());
    if (paths == 2) graph.can_fail.push_back(test::below(random, 8) == 0);
  }
  for (Node i = 0; i < links; ++i) graph.links.push_back(short_pair());
  return graph;
}

TEST(Sketch, ShrinksToOneWhoseLinksHaveTheSamePaths) {
  test::Random random(1);
  std::size_t enough = 0, asked = 0;
  for (int round = 0; round < 600; ++round) {
    const Node nodes = 1 + test::below(random, 30);
    Sketch graph =
        random_ring(random, nodes, 1 + test::below(random, 6), 1 + (round % 11), 2 + (round % 2));
    if (round % 4 == 0) graph.can_fail.flip();
    const Sketch small = shrunk(graph);
    for (std::size_t link = 0; link < graph.links.size(); ++link, ++asked) {
      std::vector<bool> built(graph.links.size());
      for (std::size_t i = 0; i < built.size(); ++i)
        built[i] = i != link && test::below(random, 4) > 0;
      const bool expected = has_enough_paths(graph, built, graph.links[link]);
      ASSERT_EQ(has_enough_paths(small, built, small.links[link]), expected) << round;
      enough += expected ? 1 : 0;
    }
  }
  EXPECT_GT(enough, asked / 5);
  EXPECT_LT(enough, asked * 4 / 5);
}

// The larger rings have flows long enough for the links to go on in runs.
TEST(SpareLinks, AreThoseThatReverseDeletionDrops) {
  test::Random random(2);
  for (int round = 0; round < 60; ++round) {
    const Node nodes = round < 4 ? 150 : 1 + test::below(random, 20);
    Sketch graph = random_ring(random, nodes, 2 * nodes, 4, 2 + (round % (round < 4 ? 2 : 3)));
    if (round < 4) {
      graph.edges.clear();
      for (Node v = 0; v < nodes; ++v) {
        if (graph.paths == 3 || v % 3 > 0) graph.edges.push_back({v, (v + 1) % nodes});
        graph.links.push_back({v * 7 % nodes, ((v * 7) + 2) % nodes});
      }
      graph.links.erase(graph.links.begin(), graph.links.begin() + (3 * nodes / 2));
    }
    for (Node v = 0; v < nodes && round % 4 >= 2 && graph.can_fail.size() < nodes; ++v)
      graph.can_fail.push_back(test::below(random, 50) == 0 || nodes < 100);
    std::vector<bool> built(graph.links.size(), true);
    for (std::size_t i = 0; i < built.size(); ++i) {
      built[i] = false;
      built[i] = !has_enough_paths(graph, built, graph.links[i]);
    }
    built.flip();
    ASSERT_EQ(spare_links(graph), built) << round;
  }
}

TEST(SpareLinks, LeaveAMinimalSetWhereLongFlowsWait) {
  constexpr Node nodes = 250;
  Sketch ring{.nodes = nodes, .paths = 4};
  for (Node v = 0; v < nodes; ++v) {
    ring.edges.push_back({v, (v + 1) % nodes});
    for (const Node hop : {2, 3}) ring.links.push_back({v * 37 % nodes, ((v * 37) + hop) % nodes});
  }
  std::vector<bool> built = spare_links(ring);
  built.flip();
  for (std::size_t i = 0; i < built.size(); ++i) {
    std::vector<bool> others = built;
    others[i] = false;
    ASSERT_NE(has_enough_paths(ring, others, ring.links[i]), built[i]) << i;
  }
}

TEST(SpareLinks, AreFewerAfterAStop) {
  constexpr Node nodes = 3000;
  Sketch ring{.nodes = nodes, .paths = 3};
  for (Node v = 0; v < nodes; ++v) {
    ring.edges.push_back({v, (v + 1) % nodes});
    for (const Node hop : {2, 3}) ring.links.push_back({v * 7 % nodes, ((v * 7) + hop) % nodes});
  }
  const std::vector<bool> all = spare_links(ring);
  const std::vector<bool> some = spare_links(ring, [] { return true; });
  const auto first_kept = std::ranges::mismatch(some, all).in1;
  ASSERT_NE(first_kept, some.end());
  EXPECT_EQ(std::count(first_kept, some.end(), true), 0);
}

}  // namespace
}  // namespace bridgeless
