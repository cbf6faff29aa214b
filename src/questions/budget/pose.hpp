// From the outages' rows, with the user's costs and risks, to a `Tradeoff` in whole steps. Amounts
// are rounded down, so a bound in steps is a true bound. The required links are settled.
#pragma once

#include "bridgeless/risk.hpp"
#include "outages/outage_model.hpp"
#include "questions/budget/tradeoff.hpp"

namespace bridgeless::budget {

struct Posed {
  /// For the plans that cost at most `budget`. A risk far above `most_risk` is only capped.
  static Posed for_budget(const OutageModel& model, const Candidates& candidates, double budget,
                          double most_risk);
  /// With each loss as a cost, at this price, and one grid. The same holds for `most_total`.
  static Posed for_price(const OutageModel& model, const Candidates& candidates, double price,
                         double most_total);

  /// From steps of the tradeoff's risk, or of its total, to the network's.
  double value_of(Sum steps) const;

  Tradeoff tradeoff;
  CostGrid costs, risks;
  /// What no link changes, as a risk or a cost.
  double fixed = 0;
};

}  // namespace bridgeless::budget
