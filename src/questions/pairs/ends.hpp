#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "graph/ids.hpp"
#include "questions/join/tied_forest.hpp"

namespace bridgeless::pairs {

/// Links for one kind of failure, and the sets of nodes that show how many are needed.
struct Ends {
  std::vector<Edge> links;
  std::size_t fewest = 0;
  /// By node: its set, from 1, or 0. By set: the node whose loss cuts it off, or -1.
  std::vector<std::int64_t> label, failed;
  /// The node whose loss leaves the most parts, if any.
  std::vector<std::int64_t> hub;
};

// Both take a graph in which a node that counts as another has no edges, and is not `counted`.

/// Eswaran and Tarjan's count (1976), which these links meet.
Ends node_ends(const join::Graph& graph, const std::vector<bool>& counted,
               const std::vector<bool>& can_fail);
/// Watanabe and Nakamura's count (1987), by Frank's method (1992). The links may repeat a pair.
Ends cut_ends(const join::Graph& graph, const std::vector<bool>& counted,
              std::int64_t connectivity);

}  // namespace bridgeless::pairs
