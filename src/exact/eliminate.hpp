// Bucket elimination (Dechter, 1999): dynamic programming over a tree decomposition of the bridges,
// with no LP. It is exact, linear in the instance and exponential in its width.
#pragma once

#include <optional>
#include <span>

#include "search/context.hpp"
#include "tree/lower_bound.hpp"

namespace bridgeless {

/// A plan, and a bound on all plans.
struct BoundedCover {
  Cover plan;
  LowerBound bound;
};

/// A link that covers a bridge although its path does not hold it.
struct Member {
  LinkId link;
  BridgeId bridge;
};

/// A cheapest cover of the tree, which is a plan if there are no ties. It gives up on a wide
/// instance, or when the effort of this level is spent.
std::optional<BoundedCover> eliminate(const Instance& instance, int level, const Context& context,
                                      std::span<const Member> members = {});

}  // namespace bridgeless
