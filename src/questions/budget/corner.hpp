// One rate of exchange is one problem for the exact solver. Its best plan is a convex corner of the
// curve of risk against cost, and the line through that corner bounds every other plan.
#pragma once

#include "questions/budget/tradeoff.hpp"

namespace bridgeless::budget {

struct Corner {
  Choice plan;
  /// With the shift that the solver got.
  Exchange exchange;
  /// No plan weighs less.
  Sum bound = 0;
  /// The solver's, which that comes from.
  LowerBound shifted;

  /// The steps that prove `bound`. A proof of the same state has to follow.
  void write(ProofSteps& steps) const;
};

/// Improves on `start` until the bound is within `allowed` of the plan's weight after a level of
/// the search. Within a positive `enough` it stops at once, at a step that depends on the threads.
Corner find_corner(const Tradeoff& tradeoff, Exchange exchange, const Choice& start, Sum allowed,
                   Sum enough, const Context& context);

/// The cheapest plan that protects all that `start` does.
Choice cheapest_like(Tradeoff tradeoff, const Choice& start, const Context& context);

}  // namespace bridgeless::budget
