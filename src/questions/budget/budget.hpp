// The least risk for a budget:
//
//   shrink → bracket the budget, and fill the corners up to plans → list the plans near the best
//   corner's line → where those are too many, branch and cut with a row for the budget
#pragma once

#include <functional>

#include "questions/budget/tradeoff.hpp"

namespace bridgeless::budget {

struct BudgetGoal {
  Sum budget = 0;
  /// It stops within this share of the bound, both counted with `fixed_risk`.
  double gap = 0;
  double fixed_risk = 0;
  /// Plans to start from.
  std::vector<NamedLinks> starts;
  /// Hears of the risk and its bound.
  OnScore on_score;
  /// At the best rate of exchange, in steps of cost for a step of risk.
  std::optional<double> guess;
  /// By how much a plan leaves more risk than the rows say. Where that is more than the gap, the
  /// search ends, as further rows are worth more than a proof. May be empty.
  std::function<double(const Choice&)> understated;
};

struct BudgetAnswer {
  Choice plan;
  /// No plan within the budget leaves less risk.
  LowerBound bound;
  /// A guess for a similar problem.
  std::optional<double> ratio;
};

/// Every row has a loss, and the settled links are affordable. Even a deadline that has passed
/// gives a plan and a bound.
BudgetAnswer least_risk(Tradeoff tradeoff, const BudgetGoal& goal, const Context& context);

}  // namespace bridgeless::budget
