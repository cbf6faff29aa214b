#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "graph/cut_tree.hpp"

namespace bridgeless {

/// Node sets that less than `limit` leaves, each the smaller side of its cut. There is at least one
/// unless the graph has none or `stop` ends the search. Together they hold O(nodes) nodes.
std::vector<std::vector<Node>> thin_cuts(Node nodes, std::vector<WeightedEdge> edges,
                                         std::int64_t limit, const std::function<bool()>& stop);

}  // namespace bridgeless
