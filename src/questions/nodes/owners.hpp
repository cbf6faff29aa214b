// Nodes that can only be lost together count as one: all the supply, and a spared branch with its
// cut node. Every later step then sees a plain graph, and needs no notion of impact.
#pragma once

#include <vector>

#include "bridgeless/network.hpp"
#include "graph/ids.hpp"

namespace bridgeless::nodes {

/// By node: the node that it counts as. That is the first supply node for the supply, with node
/// failures the cut node for a branch that the scope spares, and otherwise itself.
std::vector<Node> owners(const Network& network, const Scope& scope);

}  // namespace bridgeless::nodes
