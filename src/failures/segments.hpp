// What a failed edge reaches without passing a valve. With only the breakers for valves, segments
// are the zones that a fault trips.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "failures/intact.hpp"
#include "graph/buckets.hpp"

namespace bridgeless {

/// Those with edges come first, in the order of their first edges. A node with a valve on every
/// side is a segment with none. A segment with no node is one edge.
class Segments {
 public:
  Segments() = default;
  /// Each edge at a supply has a valve there too.
  Segments(const Network& network, const Intact& intact, std::span<const Valve> valves);

  std::uint32_t size() const { return static_cast<std::uint32_t>(edges.size()); }

  /// `none` for a supply, and for a standby line.
  std::vector<std::uint32_t> of_node, of_edge;
  /// By segment, in increasing order.
  Buckets<NodeId> nodes;
  Buckets<std::uint32_t> edges;
};

}  // namespace bridgeless
