// Maximum matching in a general graph.
#pragma once

#include <span>
#include <vector>

#include "graph/ids.hpp"

namespace bridgeless {

/// An edge between two different nodes. Edges may repeat.
struct NodePair {
  Node u = 0;
  Node v = 0;
};

/// By node: the node that it is matched to, or `none`.
using Mates = std::vector<Node>;

/// Karp and Sipser's greedy start, then Edmonds' blossom search on what that could not settle.
/// O(nm) searches of edges at worst, and close to linear on sparse graphs.
Mates maximum_matching(Node nodes, std::span<const NodePair> edges);

/// Grows a matching of these edges to a maximum one. Matched nodes stay matched, and a maximum
/// matching comes back unchanged.
Mates grow_matching(Mates mate, std::span<const NodePair> edges);

/// By node: whether some maximum matching leaves it out, given one. These nodes are the odd
/// components of the Gallai–Edmonds decomposition.
std::vector<bool> inessential_nodes(const Mates& maximum, std::span<const NodePair> edges);

}  // namespace bridgeless
