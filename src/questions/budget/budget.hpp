// The least risk for a budget:
//
//   find the two corners around the budget, whose chord is a bound → fill them up to plans →
//   list the plans near that price → where those are too many, divide on a bridge and repeat
#pragma once

#include <functional>

#include "questions/budget/tradeoff.hpp"

namespace bridgeless::budget {

struct BudgetGoal {
  Sum budget = 0;
  /// Whether a plan within `budget` is within it in the user's numbers too.
  std::function<bool(const NamedLinks&)> affordable;
  /// It stops within this share of the bound, both counted with `fixed_risk`.
  double gap = 0;
  double fixed_risk = 0;
  /// Plans to start from.
  std::vector<NamedLinks> starts;
  /// Hears of the risk and its bound.
  OnScore on_score;
};

struct BudgetAnswer {
  Choice plan;
  /// No plan within the budget leaves less risk.
  Sum bound = 0;
  /// The price whose bound on the whole problem was best, if it took one.
  std::optional<Price> price;
};

/// Every bridge has its skip, and the settled links are affordable. Even a deadline that has passed
/// gives a plan and a bound.
BudgetAnswer least_risk(const Tradeoff& tradeoff, const BudgetGoal& goal, const Context& context);

}  // namespace bridgeless::budget
