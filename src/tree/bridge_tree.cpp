#include "tree/bridge_tree.hpp"

#include <algorithm>
#include <cmath>

#include "graph/ahead.hpp"

namespace bridgeless {
namespace {

void remap(std::vector<Node>& nodes, const std::vector<Node>& image) {
  for (Node& v : nodes) v = image[v];
}

/// The usable links inside a piece, between the images of their ends' blocks.
ByLink<TreeLink> tree_links(const BridgeForest& forest, const std::vector<Node>& node_of,
                            std::span<const Link> candidates, const CostGrid& grid,
                            Workers& workers) {
  std::vector<Node> piece(forest.pieces > 1 ? forest.blocks() : 0);
  for (Node b = 0; b < piece.size(); ++b) piece[b] = forest.parent[b] == none ? b : piece[b - 1];
  ByLink<TreeLink> links;
  workers.reserve(links, candidates.size());
  workers.filter_into(links, candidates.size(), [&](std::uint32_t id, TreeLink& link) {
    __builtin_prefetch(&node_of[ahead(candidates, id).source]);
    __builtin_prefetch(&node_of[ahead(candidates, id).target]);
    const auto [source, target, cost] = candidates[id];
    if (std::isinf(cost)) return false;
    link = {node_of[source], node_of[target], 0, LinkName{id}, grid.steps(cost)};
    return piece.empty() || piece[forest.block[source]] == piece[forest.block[target]];
  });
  return links;
}

}  // namespace

std::vector<NodeId> BridgeTree::representatives() const {
  std::vector<NodeId> first(instance.tree.size());
  for (auto node = static_cast<NodeId>(node_of.size()); node-- > 0;) first[node_of[node]] = node;
  return first;
}

BridgeTree bridge_tree(const BridgeForest& forest, std::span<const Link> candidates,
                       const CostGrid& grid, std::size_t min_impact, std::optional<NodeId> root,
                       Workers& workers) {
  std::vector<bool> wanted(forest.blocks());
  for (Node b = 0; b < forest.blocks(); ++b) {
    wanted[b] = forest.parent[b] != none && forest.impact[b] >= min_impact;
  }
  auto [tree, image] = contract(forest.parent, wanted);
  BridgeTree result{{}, forest.block, {}};
  if (tree.size() != forest.blocks()) remap(result.node_of, image);
  result.instance = make_instance(
      std::move(tree), tree_links(forest, result.node_of, candidates, grid, workers), workers);

  const std::vector<std::int32_t> count = crossing_counts(result.instance, workers);
  for (Node b = 0; b < forest.blocks(); ++b) {
    if (wanted[b] && count[image[b]] == 0) result.unprotectable.push_back(b);
  }
  if (!result.unprotectable.empty()) {
    remap(result.node_of, contract(result.instance, {count.begin(), count.end()}, workers));
  }

  const RootedTree& hung = result.instance.tree;
  if (root) {
    if (result.node_of[*root] != 0)
      remap(result.node_of, reroot(result.instance, result.node_of[*root]));
  } else if (hung.size() > 2 && hung.end(1) == hung.size()) {
    remap(result.node_of, reroot(result.instance, 1));
  }
  return result;
}

}  // namespace bridgeless
