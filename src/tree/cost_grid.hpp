#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>

#include "bridgeless/network.hpp"
#include "proof/proof.hpp"

namespace bridgeless {

/// A link's cost in steps of the grid: from 0 to 2⁵³.
using Cost = std::int64_t;
/// Any sum of costs.
__extension__ using Sum = __int128;

/// Turns the user's costs into whole numbers, never upwards, so a bound in steps is a true bound.
/// A cost c counts as min(cap, ⌊c · 10^decimals / step⌋).
struct CostGrid {
  /// Off a grid of decimals, "optimal" holds to this share of the cost.
  static constexpr double tolerance = 1e-9;

  /// The step that all costs are multiples of, if there is one, and otherwise a fine power of two.
  /// A link that costs far more than `plan_cost`, the cost of some plan, is only capped.
  static CostGrid fit(std::span<const Link> candidates, std::size_t nodes,
                      double plan_cost = std::numeric_limits<double>::infinity());

  Cost steps(double cost) const;
  /// In the user's unit, rounded down or to the nearest decimal.
  double restore(Sum steps) const;
  ProofGrid for_proof() const { return {decimals, step, cap}; }
  double unit() const { return step / power_of_ten; }

  int decimals = 0;
  double power_of_ten = 1;
  double step = 1;
  Cost cap = 1;
  /// Every cost below the cap is a multiple of the step.
  bool exact = true;
  /// Rounding may take more than a small part of the tolerance off some link. Fit it again.
  bool coarse = false;
};

}  // namespace bridgeless
