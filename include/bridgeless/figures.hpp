// The figures that plans, verdicts and inspections share.
#pragma once

#include <limits>
#include <optional>
#include <vector>

#include "bridgeless/outage_list.hpp"

namespace bridgeless {

/// What a question makes least, and what is proved of it.
struct Objective {
  enum class Kind {
    cost,   ///< of a plan that protects all that the candidates can
    risk,   ///< that a plan within the budget leaves
    total,  ///< the cost plus the price times the risk
  };
  double value = 0;
  /// No plan among the candidates does better. Equal to `value` exactly when that is proved.
  double bound = 0;
  Kind kind = Kind::cost;
  /// The network is in pieces, and `bound` holds only for plans whose links keep within them.
  bool within_islands = false;

  /// How far `value` can be above the optimum, as a fraction of `bound`. Infinite if the bound is
  /// zero, or does not cover this plan.
  double gap() const {
    if (value < bound) return std::numeric_limits<double>::infinity();
    return value == bound ? 0 : (value - bound) / bound;
  }
};

/// For the average customer, a year: the interruptions and, with repair times, their hours.
struct Indices {
  double saifi = 0;
  std::optional<double> saidi;
};

/// See risk.hpp.
struct Risk {
  double before = 0;
  /// With the plan built.
  double left = 0;
  /// Of each bridge that the result lists. They come greatest risk first.
  std::vector<double> of_bridges;
  /// For a plan: the risk once each link, and those before it, are built.
  std::vector<double> after_links;

  /// As an amount.
  std::optional<double> budget;
  /// The cost of protecting everything, if the budget was a percentage of it.
  std::optional<Objective> full_cost;
  std::optional<double> price;
  /// The cost plus the price times the risk that is left.
  std::optional<double> total;

  /// With every candidate built or, where there are none, what no link at all could remove.
  double floor = 0;
  /// With customers.
  std::optional<Indices> indices_before, indices;
  /// With nothing built. A verdict has none.
  OutageCounts counts_before;
  /// Those that are left.
  OutageList outages;
};

/// That of the question which `risk` holds, for a plan with this cost.
inline Objective objective_of(double cost, const std::optional<Risk>& risk, double bound,
                              bool within_islands) {
  if (risk && risk->total) return {*risk->total, bound, Objective::Kind::total, within_islands};
  if (risk && risk->budget) return {risk->left, bound, Objective::Kind::risk, within_islands};
  return {cost, bound, Objective::Kind::cost, within_islands};
}

}  // namespace bridgeless
