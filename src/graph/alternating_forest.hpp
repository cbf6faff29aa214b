#pragma once

#include <vector>

#include "graph/buckets.hpp"
#include "graph/matching.hpp"

namespace bridgeless {

/// Edmonds' blossom search: augments `mate` until it is maximum among the nodes in `core`, none of
/// which may be matched to a node outside it. Trees grow from all exposed nodes at once, and an
/// augmenting path takes down only the two trees that it joins.
void augment_to_maximum(const Buckets<Node>& neighbours, const std::vector<bool>& core,
                        Mates& mate);

/// By node: whether an even alternating path leads to it from an exposed node. `mate` is maximum.
std::vector<bool> even_nodes(const Buckets<Node>& neighbours, Mates mate);

}  // namespace bridgeless
