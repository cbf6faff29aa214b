#include "graph/cut_tree.hpp"

#include <algorithm>
#include <random>
#include <utility>

#include "graph/local_flow.hpp"

namespace bridgeless {

CutForest cut_forest(Node nodes, std::span<const WeightedEdge> edges, std::int64_t limit,
                     const std::function<bool()>& stop, std::size_t most_arcs) {
  CutForest forest{std::vector(nodes, none), std::vector(nodes, limit)};
  auto& [parent, weight] = forest;
  LocalFlow flow(nodes, edges);
  // No cut below the limit separates a node from its `joined`, so either serves as the sink. With
  // the nodes in random order, the i-th finds a sink among about n / i others in each direction.
  // Nearest first, each node of a ring would send one path the whole way round.
  std::minstd_rand random;
  std::vector<Node> joined(nodes, none);
  for (Node root = 0; root < nodes; ++root) {
    if (joined[root] != none) continue;
    joined[root] = root;
    flow.maximum(root, [](Node) { return false; }, limit);
    std::vector<Node> others(flow.reached().begin() + 1, flow.reached().end());
    std::ranges::shuffle(others, random);
    for (const Node v : others) parent[v] = root;
    for (const Node s : others) {
      if (stop && stop()) return {};
      if (flow.work() > most_arcs) {
        weight[s] = 0;
        joined[s] = s;
        continue;
      }
      const Node t = parent[s];
      weight[s] = flow.maximum(s, [&](Node v) { return joined[v] == t; }, limit);
      joined[s] = weight[s] == limit ? t : s;
      if (joined[s] == t) continue;
      for (const Node v : flow.reached()) {
        if (v != s && parent[v] == t) parent[v] = s;
      }
      if (parent[t] != none && flow.was_reached(parent[t])) {
        parent[s] = parent[t];
        parent[t] = s;
        std::swap(weight[s], weight[t]);
      }
    }
  }
  return forest;
}

}  // namespace bridgeless
