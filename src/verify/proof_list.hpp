#pragma once

#include "verify/proof_budget.hpp"

namespace bridgeless::checker {

/// Refuses unless no plan within the budget has at most this risk, and returns one more than it.
Wide rule_out_risk(const State& state, const Scales& scales, std::int64_t risk, Numbers order,
                   Meter& meter);

}  // namespace bridgeless::checker
