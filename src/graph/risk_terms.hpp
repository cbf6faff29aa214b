// What a budget and the worth of risk mean, for the solver and the checker alike.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "bridgeless/risk.hpp"
#include "proof/proof.hpp"

namespace bridgeless {

/// A cost that is above a budget by this share is equal to it, but for rounding.
inline constexpr double budget_rounding = 1e-12;

inline constexpr std::int64_t most_budget_steps = std::int64_t{1} << 54;

/// These throw `Error` on what is no question about risk.
void check_risk_goal(const RiskGoal& goal, const Scope& scope);
void check_risk_candidates(const Candidates& candidates);

/// Otherwise the question is that of `solve` and `verify`, and the exposure only adds figures.
inline bool is_about_outages(const RiskGoal& goal, const Exposure& exposure) {
  return goal.is_set() || exposure.goes_beyond_bridges();
}

/// Sorts the bridges by these risks and then by impact, and returns the risks in that order.
std::vector<double> rank_by_risk(std::vector<Bridge>& bridges, std::span<const double> risks);

/// Sets the goal and the total. The budget is an amount.
void add_goal(Risk& figures, const RiskGoal& goal, double cost);

/// For the sum of so many costs, each of which was rounded too.
bool is_within(double cost, double budget, std::size_t links);
/// Whether a plan with the required links, which cost `required`, could afford this one.
bool fits_budget(double cost, double required, double budget);
double required_cost(const Candidates& candidates);
/// No plan within the budget has more steps, unless this is `most_budget_steps`.
std::int64_t budget_in_steps(double budget, const ProofGrid& costs);

/// A risk as a cost, to 15 digits.
double worth_of(double risk, double price);

}  // namespace bridgeless
