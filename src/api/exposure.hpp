// The demands and rates that --demand and --rate name.
#pragma once

#include "bridgeless/job.hpp"

namespace bridgeless {

/// Whether an option asks for risk.
bool asks_for_risk(const Request& request);

/// The notes go to the problem.
Exposure load_exposure(Problem& problem, const Request& request);

}  // namespace bridgeless
