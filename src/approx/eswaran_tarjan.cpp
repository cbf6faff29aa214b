#include "approx/eswaran_tarjan.hpp"

#include <algorithm>

#include "graph/bridge_forest.hpp"
#include "graph/invariant.hpp"

namespace bridgeless {
namespace {

/// One tree of a bridge forest.
struct PieceLeaves {
  Node root = 0;
  /// A node in each block that has at most one bridge, in preorder.
  std::vector<NodeId> leaves;
};

/// By node: whether it lies just on the small side of a spared bridge. An island that hung from
/// there would raise that bridge's impact.
std::vector<bool> spared_nodes(const BridgeForest& forest, std::size_t min_impact) {
  std::vector<std::uint32_t> below(forest.blocks());
  for (const Node block : forest.block) ++below[block];
  std::vector<bool> is_spared(forest.blocks());
  for (Node b = forest.blocks(); b-- > 0;) {
    if (forest.parent[b] == none) continue;
    below[forest.parent[b]] += below[b];
    if (forest.impact[b] < min_impact)
      is_spared[below[b] == forest.impact[b] ? b : forest.parent[b]] = true;
  }
  std::vector<bool> nodes;
  nodes.reserve(forest.block.size());
  for (const Node block : forest.block) nodes.push_back(is_spared[block]);
  return nodes;
}

/// By block: its first node that is not spared, and its last other one if there is any.
std::vector<Edge> outer_nodes(const BridgeForest& forest, const std::vector<bool>& is_spared) {
  std::vector<Edge> outer(forest.blocks(), {none, none});
  for (NodeId node = 0; node < forest.block.size(); ++node) {
    Edge& two = outer[forest.block[node]];
    (two.source == none && !is_spared[node] ? two.source : two.target) = node;
  }
  for (Edge& two : outer) two.target = two.target == none ? two.source : two.target;
  return outer;
}

std::vector<PieceLeaves> leaves_by_piece(const BridgeForest& forest,
                                         const std::vector<Edge>& outer) {
  std::vector<std::uint32_t> degree(forest.blocks());
  for (Node b = 0; b < forest.blocks(); ++b) {
    if (forest.parent[b] == none) continue;
    ++degree[b];
    ++degree[forest.parent[b]];
  }
  std::vector<PieceLeaves> pieces;
  for (Node b = 0; b < forest.blocks(); ++b) {
    if (forest.parent[b] == none) pieces.push_back({b, {}});
    if (degree[b] <= 1) pieces.back().leaves.push_back(outer[b].source);
  }
  return pieces;
}

}  // namespace

std::vector<Link> eswaran_tarjan(const Network& network, const Scope& scope) {
  std::vector<Edge> edges = network.edges;
  const auto current_forest = [&] {
    return bridge_forest(network.node_count(), edges, scope.supply);
  };
  BridgeForest forest = current_forest();

  const std::vector<bool> is_spared = spared_nodes(forest, scope.min_impact);
  // A spared bridge is as good as a doubled edge.
  for (Node b = 0; b < forest.blocks(); ++b) {
    if (forest.parent[b] == none || forest.impact[b] >= scope.min_impact) continue;
    edges.push_back(network.edges[forest.edge[b]]);
  }
  if (edges.size() > network.edges.size()) forest = current_forest();

  std::vector<Link> links;
  if (forest.pieces > 1 && !scope.keep_islands) {
    const std::vector<PieceLeaves> pieces = leaves_by_piece(forest, outer_nodes(forest, is_spared));
    for (std::size_t i = 1; i < pieces.size(); ++i) {
      edges.push_back({pieces[i - 1].leaves.back(), pieces[i].leaves.front()});
      links.push_back({edges.back().source, edges.back().target});
    }
    forest = current_forest();
    require(forest.pieces == 1, "the chain leaves a piece apart");
  }

  // A bridge cuts off a run of the leaves, and joining each leaf to the one opposite crosses it.
  const std::vector<Edge> outer = outer_nodes(forest, is_spared);
  for (const auto& [root, leaves] : leaves_by_piece(forest, outer)) {
    const std::size_t half = leaves.size() / 2;
    const bool one_bridge = leaves.size() == 2 && leaves[0] == outer[root].source &&
                            leaves[1] == outer[root + 1].source;
    if (one_bridge) {
      const Edge bridge = edges[forest.edge[root + 1]];
      const auto avoid_bridge = [&](Edge block) {
        const bool on_bridge = block.source == bridge.source || block.source == bridge.target;
        return on_bridge ? block.target : block.source;
      };
      const Edge pair = {avoid_bridge(outer[root]), avoid_bridge(outer[root + 1])};
      if (std::minmax(pair.source, pair.target) == std::minmax(bridge.source, bridge.target)) {
        continue;
      }
      links.push_back({pair.source, pair.target});
    } else if (half > 0) {
      for (std::size_t i = 0; i + half < leaves.size(); ++i) {
        links.push_back({leaves[i], leaves[i + half]});
      }
    }
  }
  return links;
}

}  // namespace bridgeless
