// From what the outages say of a plan to the figures of a result.
#pragma once

#include <vector>

#include "bridgeless/figures.hpp"
#include "bridgeless/solve.hpp"
#include "outages/outages.hpp"

namespace bridgeless {

/// Also lists the edges that `left` has unprotected, the greatest risk first.
Risk risk_figures(const Outages& outages, const Evaluation& before, const Evaluation& left,
                  std::vector<Bridge>& unprotected);

/// With every usable link built.
double floor_of(const Outages& outages);
OutageCounts counts_of(const Outages& outages, const Evaluation& evaluation);
/// What only a final plan needs: its floor, and the outages that it leaves.
void add_outages(Plan& plan, const Outages& outages, const Evaluation& before);

}  // namespace bridgeless
