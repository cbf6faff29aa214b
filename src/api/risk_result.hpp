// From what the outages say of a plan to the figures of a result.
#pragma once

#include <vector>

#include "bridgeless/figures.hpp"
#include "outages/outages.hpp"

namespace bridgeless {

/// Also lists the edges that `left` has unprotected, the greatest risk first.
Risk risk_figures(const Outages& outages, const Evaluation& before, const Evaluation& left,
                  std::vector<Bridge>& unprotected);

}  // namespace bridgeless
