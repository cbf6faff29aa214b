// How a plan's links cross the spokes of the hub trees. A link turns at a hub if its path holds two
// of that hub's spokes. Any other link over a spoke comes from beyond the hub.
#pragma once

#include <cstdint>
#include <vector>

#include "outages/outages.hpp"
#include "tree/instance.hpp"

namespace bridgeless {

/// Links go by their index in the plan, and the nodes of a second tree follow those of the first.
/// Near-linear.
struct Crossings {
  /// One half of a link's path, from its end up to the top of the path.
  struct Leg {
    Node end = 0, top = 0;
    /// The last edge, if the link turns at a hub; otherwise `none`.
    Node spoke = none;
  };
  struct Turn {
    std::uint32_t link = 0;
    Node other_spoke = 0;
  };

  Crossings(const Outages& outages, Built plan);

  /// By node, and by tree its root, which hangs from the first.
  std::vector<Node> parents, roots;
  /// By link.
  Buckets<Leg> legs;
  /// By spoke.
  Buckets<Turn> turns;
  std::vector<std::int32_t> from_beyond;
};

}  // namespace bridgeless
