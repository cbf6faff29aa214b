#pragma once

#include <span>
#include <vector>

#include "bridgeless/network.hpp"
#include "graph/ids.hpp"

namespace bridgeless {

/// By node of the network.
struct UnpartedGroups {
  /// Below the number of nodes. A link within a group is of no use.
  std::vector<Node> group;
  /// Whether it is a cut node that can fail, or is lost with one.
  std::vector<bool> is_cut_node;
};

/// The nodes that stay together through every failure of the scope, given these edges.
UnpartedGroups unparted_groups(const Network& network, std::span<const Edge> edges,
                               const Scope& scope);

}  // namespace bridgeless
