#pragma once

#include <vector>

#include "report/findings.hpp"
#include "report/part_fates.hpp"

namespace bridgeless {

/// What a page about risk knows of the outages under each of its plans.
struct RiskFindings {
  /// `shown` has a curve and an exposure, and must outlive this.
  explicit RiskFindings(const Shown& shown);

  Outages outages;
  /// The curve's points, and then the user's own plan if there is one.
  std::vector<CurvePoint> plans;
  /// Its first plan builds nothing, and `plans` follow.
  PartFates parts;
};

}  // namespace bridgeless
