// Finds the odd cuts that a fractional cover x violates. Weigh each bridge by its surplus s and
// each link by x. A violated cut is then a set of nodes that an odd number of bridges and a weight
// below 1 leave: a T-cut, where T is the nodes of odd degree in the tree. Each component's
// Gomory–Hu tree holds a lightest one (Padberg and Rao, 1982).
#pragma once

#include <vector>

#include "engine/lp.hpp"
#include "relax/rows.hpp"

namespace bridgeless {

/// A cut counts as violated when its weight is below 1 by more than this.
inline constexpr double least_violation = 1e-5;

/// Distinct and smallest first. Empty only if no cut is violated, or if `stop` said so. Ties count
/// as contracted.
std::vector<Row> odd_cuts(const Instance& instance, const Shares& x, const Stop& stop = {});

}  // namespace bridgeless
