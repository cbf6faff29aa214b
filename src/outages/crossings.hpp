// How a plan's links cross the spokes of the hub tree. A link turns at a hub if its path holds two
// of that hub's spokes. Any other link over a spoke comes from beyond the hub.
#pragma once

#include <cstdint>
#include <vector>

#include "outages/outages.hpp"
#include "tree/instance.hpp"

namespace bridgeless {

/// Links go by their index in the plan. Near-linear.
struct Crossings {
  struct Turn {
    std::uint32_t link = 0;
    Node other_spoke = 0;
  };

  Crossings(const Outages& outages, Built plan);

  std::vector<TreeLink> paths;
  /// By spoke.
  Buckets<Turn> turns;
  std::vector<std::int32_t> from_beyond;
};

}  // namespace bridgeless
