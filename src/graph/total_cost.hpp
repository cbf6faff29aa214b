#pragma once

#include <span>

#include "bridgeless/network.hpp"

namespace bridgeless {

/// Exact for whole costs up to 2^53. Other sums keep 15 digits, so that 0.1 + 0.2 is 0.3.
double total_cost(std::span<const Link> links);
/// A sum or product of decimals, rounded to 15 digits unless it is whole.
double without_noise(long double result);

}  // namespace bridgeless
