#include "approx/leaf_matching.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <utility>

#include "graph/invariant.hpp"

namespace bridgeless {

LeafGraph::LeafGraph(const Instance& instance) {
  // A bit a node stays in the cache, where a number a node would not.
  struct Run {
    std::uint32_t is_leaf = 0;
    Node leaves_before = 0;
  };
  std::vector<Run> runs((instance.tree.size() + 31) / 32);
  for (Node v = 1; v < instance.tree.size(); ++v) {
    if (v % 32 == 0) runs[v / 32].leaves_before = static_cast<Node>(leaves.size());
    if (!instance.tree.is_leaf(v)) continue;
    runs[v / 32].is_leaf |= 1U << (v % 32);
    leaves.push_back(v);
  }
  const auto leaf_bit = [&](Node v) { return (runs[v / 32].is_leaf >> (v % 32)) & 1; };
  const auto number = [&](Node v) {
    const Run run = runs[v / 32];
    return run.leaves_before + std::popcount(run.is_leaf & ((1U << (v % 32)) - 1));
  };

  // Room that is never written costs no memory, and growing would copy.
  edges.reserve(instance.links.size());
  links.reserve(instance.links.size());
  for (const LinkId id : instance.links.ids()) {
    const TreeLink& link = instance.links[id];
    if ((leaf_bit(link.u) & leaf_bit(link.v)) == 0) continue;
    edges.push_back({number(link.u), number(link.v)});
    links.push_back(id);
  }
}

LeafMatching::LeafMatching(LeafGraph leaf_graph, Mates mates)
    : graph(std::move(leaf_graph)), mate(std::move(mates)) {
  std::vector<bool> served(mate.size());
  for (std::size_t i = 0; i < graph.edges.size(); ++i) {
    const auto [u, v] = graph.edges[i];
    if (mate[u] != v || served[u]) continue;
    served[u] = true;
    links.push_back(graph.links[i]);
  }
  require(std::ssize(mate) - std::ranges::count(mate, none) == 2 * std::ssize(links),
          "two mates have no link");
}

LeafMatching maximum_leaf_matching(const Instance& instance) {
  LeafGraph graph(instance);
  Mates mate = maximum_matching(static_cast<Node>(graph.leaves.size()), graph.edges);
  return {std::move(graph), std::move(mate)};
}

}  // namespace bridgeless
