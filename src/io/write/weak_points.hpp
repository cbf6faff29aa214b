// What the summaries and the page say of node failures and several cuts.
#pragma once

#include <cstddef>
#include <string>

#include "bridgeless/network.hpp"

namespace bridgeless {

/// "any 2 cuts at once, or the loss of any one node".
std::string failures_of(const Scope& scope);
/// "2 bridges and 1 cut node". Empty if there are none.
std::string count_weak_points(std::size_t bridges, const WeakPoints& weak);

}  // namespace bridgeless
