// The definitions that the solver and the checker of risk share. Neither finds a bridge here.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "bridgeless/risk.hpp"

namespace bridgeless {

/// Throws `Error` on amounts that do not fit the network or are no amounts.
void check_risk_problem(const Network& network, const Exposure& exposure, const RiskGoal& goal,
                        const Scope& scope);
void check_risk_candidates(const Candidates& candidates);

/// Demands as whole numbers, whose sums do not depend on their order.
class Demands {
 public:
  __extension__ using Amount = __int128;

  explicit Demands(const Exposure& exposure);

  Amount of(NodeId node) const;
  double risk(std::size_t edge, Amount cut_off) const;

 private:
  const Exposure* exposure_;
  int shift_ = 0;
};

/// Sorts a result's bridges by risk, and sets the figures. `risks` is by edge; the bridges that are
/// no edges of the network have none.
Risk rank_by_risk(std::vector<Bridge>& bridges, std::span<const double> risks,
                  std::span<const std::size_t> edges);

/// Sets the goal and the total. The budget is an amount.
void add_goal(Risk& figures, const RiskGoal& goal, double cost);

/// The ordinary problem whose cheapest plan, with islands kept, has the least total: after the
/// candidates, a link parallel to each bridge that stands for leaving it open. `risks` is by edge,
/// and negative for all but the bridges that count. With a budget, links beyond it are unusable.
Candidates priced_candidates(const Network& network, Candidates candidates,
                             std::span<const double> risks, double price,
                             std::optional<double> budget);

/// To 15 digits, as a sum is rounded to those: so any part of a plan within the budget is within
/// it.
bool is_within(double cost, double budget);
/// Whether a plan with the required links, which cost `required`, could afford this one.
bool fits_budget(double cost, double required, double budget);
double required_cost(const Candidates& candidates);

/// From a bound on the total at a positive price to one on the risk within a budget.
double risk_bound_of(double total, double price, double budget, std::span<const double> risks);

}  // namespace bridgeless
