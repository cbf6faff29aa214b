// A factor that no theorem gives is proved by the run itself: a plan of k links is within a factor
// f of the fewest once some lower bound on their number reaches k / f. The matching's bound mostly
// does. If not, prices and then the exact search raise it, all at unit costs, and only where it
// cannot get there does the search's own plan take over.
#pragma once

#include "exact/eliminate.hpp"
#include "search/incumbent.hpp"

namespace bridgeless {

/// `counted` is a cover, and a bound on the cost of any, where all links have one positive cost.
/// Raises the bound, or else shrinks the cover, until they are within `factor`. Returns that or, if
/// the deadline comes first, the factor that they do prove, rounded up to hundredths.
double prove_factor(const Instance& instance, BoundedCover& counted, double factor,
                    const Context& context);

}  // namespace bridgeless
