// The checker's own way to find cut nodes: Hopcroft and Tarjan's depth-first search.
#pragma once

#include <span>
#include <vector>

#include "bridgeless/network.hpp"

namespace bridgeless {

/// By node: the node that it is lost with. That is itself or, in a branch that the scope spares,
/// the cut node. All the supply has its first node, though it is never lost.
std::vector<NodeId> lost_with(const Network& network, const Scope& scope);

/// The cut nodes of these edges, which hold the network's. Greatest impact first.
std::vector<CutNode> find_cut_nodes(const Network& network, std::span<const Edge> edges,
                                    const Scope& scope);

}  // namespace bridgeless
