#pragma once

#include "exact/eliminate.hpp"
#include "search/incumbent.hpp"

namespace bridgeless {

struct SearchGoal {
  /// It stops within this share of the bound, both counted with `fixed_cost`.
  double gap = 0;
  Sum fixed_cost = 0;
  /// Called on the calling thread about ten times a second, once there is a plan.
  OnScore on_progress;
};

/// The one exact solver: the best plan and bound that the deadline allows, with no redundant link.
/// Even a deadline that has passed gives both.
BoundedCover search(const Instance& instance, const SearchGoal& goal, const Context& context);

}  // namespace bridgeless
