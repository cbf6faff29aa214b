#pragma once

#include <span>
#include <vector>

#include "bridgeless/network.hpp"
#include "graph/bridge_forest.hpp"

namespace bridgeless {

NetworkSummary summarize(const Network& network, const BridgeForest& forest);

/// By edge: whether it is a bridge of an impact below `min_impact`.
std::vector<bool> spared_edges(const BridgeForest& forest, std::size_t edges,
                               std::size_t min_impact);

/// The forest's bridges that are not spared, greatest impact first, then in the edges' order.
std::vector<Bridge> list_bridges(const BridgeForest& forest, std::span<const Edge> edges,
                                 const std::vector<bool>& spared);

}  // namespace bridgeless
