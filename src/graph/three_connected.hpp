#pragma once

#include <span>
#include <vector>

#include "bridgeless/network.hpp"
#include "graph/ids.hpp"

namespace bridgeless {

/// The sets of nodes that no two edges separate.
struct ThreeConnected {
  /// By node: the first node of its set.
  std::vector<Node> set;
  /// The edges inside the sets, and one for each way round through other sets. Two nodes of a set
  /// have as many disjoint paths in these as in the graph, and no path is a whole ring long.
  std::vector<Edge> edges;
};

/// O(m log m), by labels from the cycle space (Pritchard and Thurimella, 2011). They are seeded and
/// of 128 bits, so that two agree by chance in fewer than one of 10²³ graphs of 10⁷ edges.
ThreeConnected three_connected(Node nodes, std::span<const Edge> edges);

}  // namespace bridgeless
