#include "graph/bridge_list.hpp"

#include <algorithm>

namespace bridgeless {

NetworkSummary summarize(const Network& network, const BridgeForest& forest) {
  return {network.node_count(), network.edges.size(), forest.pieces, forest.bridges()};
}

std::vector<bool> spared_edges(const BridgeForest& forest, std::size_t edges,
                               std::size_t min_impact) {
  std::vector<bool> spared(edges);
  for (Node b = 0; b < forest.blocks(); ++b) {
    if (forest.parent[b] != none && forest.impact[b] < min_impact) spared[forest.edge[b]] = true;
  }
  return spared;
}

std::vector<Bridge> list_bridges(const BridgeForest& forest, std::span<const Edge> edges,
                                 const std::vector<bool>& spared) {
  std::vector<std::uint32_t> impact(edges.size());
  for (Node b = 0; b < forest.blocks(); ++b) {
    if (forest.parent[b] != none) impact[forest.edge[b]] = forest.impact[b];
  }
  std::vector<Bridge> bridges;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    if (impact[i] > 0 && !spared[i])
      bridges.push_back({edges[i].source, edges[i].target, impact[i]});
  }
  std::ranges::stable_sort(bridges, std::greater(), &Bridge::impact);
  return bridges;
}

}  // namespace bridgeless
