// First plans and bounds, in near-linear time, so that a search that is stopped at any moment has
// both. Each approximation method comes with prices, which are its bound.
#pragma once

#include "approx/leaf_matching.hpp"
#include "approx/two_approx.hpp"
#include "search/incumbent.hpp"

namespace bridgeless {

/// `three_halves` and the leaf matching where all costs are equal, and otherwise `two_approx`,
/// which is exact on a path. With ties, the question's own plan and a few rounds of pricing.
void start(Incumbent& best, const Context& context);

LowerBound two_approx_bound(const Instance& instance, const PricedCover& found, bool certify,
                            Workers& workers = Workers::alone());

/// The fewest links that the leaves need, at the least cost. `matching` is maximum.
LowerBound matching_bound(const Instance& instance, const LeafMatching& matching, bool certify);

LowerBound lagrangian_bound(const Instance& instance, const Context& context);

}  // namespace bridgeless
