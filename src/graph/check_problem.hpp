#pragma once

#include <span>

#include "bridgeless/network.hpp"

namespace bridgeless {

/// Throws `Error` on a node that the network does not have, or on a negative or NaN cost.
void check_problem(const Network& network, std::span<const Link> candidates, const Scope& scope);

/// Throws `Error` unless the required links are usable candidates, in increasing order.
void check_required(const Candidates& candidates);

}  // namespace bridgeless
