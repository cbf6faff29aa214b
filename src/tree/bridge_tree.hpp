#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "bridgeless/network.hpp"
#include "graph/bridge_forest.hpp"
#include "tree/instance.hpp"

namespace bridgeless {

/// A network's problem as a feasible instance.
struct BridgeTree {
  Instance instance;
  /// By network node: its tree node.
  std::vector<Node> node_of;
  /// The blocks of the forest whose bridge no candidate crosses.
  std::vector<Node> unprotectable;

  /// By tree node: the first network node in it, which names it.
  std::vector<NodeId> representatives() const;
};

/// Contracts the bridges of an impact below `min_impact` and those that no candidate crosses, and
/// drops unusable links. Each piece is protected on its own: links between pieces are dropped and
/// the pieces' roots become one. The tree hangs from `root`, or else from a node that is no leaf.
BridgeTree bridge_tree(const BridgeForest& forest, std::span<const Link> candidates,
                       const CostGrid& grid, std::size_t min_impact = 0,
                       std::optional<NodeId> root = std::nullopt,
                       Workers& workers = Workers::alone());

}  // namespace bridgeless
