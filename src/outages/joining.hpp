// The rows for islands are many, and come only as plans violate them. Until then a search is misled
// by links that join islands to each other. This is a plan that is not: Prim's method from the
// supply, with the island that gains most for the money next.
#pragma once

#include <cstdint>
#include <vector>

#include "outages/outages.hpp"

namespace bridgeless {

/// Adds to `plan` while it has `money`, and a link costs less than `price` times what it feeds.
std::vector<std::uint32_t> join_islands(const Outages& outages, std::vector<std::uint32_t> plan,
                                        double money, double price);

}  // namespace bridgeless
