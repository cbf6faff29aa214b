#pragma once

#include "bridgeless/solve.hpp"
#include "search/tuning.hpp"

namespace bridgeless {

/// `solve` with other thresholds, for tests.
Plan solve_tuned(const Network& network, const Candidates& candidates, const Options& options,
                 const Tuning& tuning);

}  // namespace bridgeless
