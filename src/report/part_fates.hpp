// The parts that failures cut off, and what a plan does for each. A part goes by one of its nodes,
// so the list grows with the number of parts and not with their sizes.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "outages/outages.hpp"

namespace bridgeless {

struct CutPart {
  FailureId failure = 0;
  NodeId node = 0;
  std::uint32_t nodes = 0;
  double demand = 0;
  Loss loss;
};

/// Any other fate is the position of the link that feeds the part first, as the plan's links are
/// built in order. An island's parts count in other failures than 0 only once links join it.
/// page/outages.js has the same values.
using PartFate = std::int32_t;
inline constexpr PartFate lost_part = -1, uncounted_part = -2;

struct PartFates {
  /// In the order of their failures.
  std::vector<CutPart> parts;
  /// By plan, and by part.
  std::vector<std::vector<PartFate>> fates;
};

/// Each plan takes about as long as `Outages::evaluate`. With many islands, a plan's joins count as
/// edges, so each part is all that they hold together.
PartFates find_part_fates(const Outages& outages,
                          std::span<const std::vector<std::uint32_t>> plans);

}  // namespace bridgeless
