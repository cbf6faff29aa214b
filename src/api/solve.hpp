#pragma once

#include "bridgeless/solve.hpp"
#include "search/tuning.hpp"

namespace bridgeless {

/// Throws `Error` on options that do not fit together or do not fit the problem.
void check_search_options(const Network& network, const Candidates& candidates,
                          const Options& options);

/// `solve` with other thresholds, for tests.
Plan solve_tuned(const Network& network, const Candidates& candidates, const Options& options,
                 const Tuning& tuning);

/// Throws `InternalError` unless the checker confirms the bound, or reaches one of its limits.
void check_own_proof(Plan& plan, const Options& options, double bound,
                     const std::function<double()>& checked_bound);

}  // namespace bridgeless
