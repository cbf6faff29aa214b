#pragma once

#include "bridgeless/risk.hpp"
#include "search/tuning.hpp"

namespace bridgeless {

/// `solve_risk` with other thresholds, for tests.
Plan solve_risk_tuned(const Network& network, const Candidates& candidates,
                      const Exposure& exposure, const RiskGoal& goal, const Options& options,
                      const Tuning& tuning);

/// The plan that a budget is a percentage of: the answer with no goal.
Plan protect_everything(const Network& network, const Candidates& candidates,
                        const Exposure& exposure, Options options);
double percent_of(double percent, double amount);

}  // namespace bridgeless
