// What --simulate adds to the steps of a job.
#pragma once

#include "bridgeless/job.hpp"

namespace bridgeless {

/// Throws `Error` on options that do not fit together.
void check_simulation(const Request& request);
/// Before the candidates and a plan are read: the catalogue's first pipe sets their price.
void prepare_pipes(Job& job);
/// With a catalogue: the candidates, with those that the plan builds at the cost of its sizes.
Candidates offer_at_sizes(const Job& job, Verified& verified, Candidates offered);
/// Once the job has its exposure.
void apply_demand_factor(Job& job);

/// Sets the plan, its details and `job.simulated`.
void solve_by_simulation(Job& job, const RunControl& control, Solved& result);
/// For a job that has its verdict or its inspection.
void simulate_result(Job& job, const RunControl& control);

}  // namespace bridgeless
