#pragma once

#include "verify/proof_state.hpp"

namespace bridgeless::checker {

/// The least cost of links that cover every tree edge, by dynamic programming in this order.
Wide least_cover(const State& state, Numbers order, Meter& meter);

}  // namespace bridgeless::checker
