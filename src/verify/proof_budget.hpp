// The rules of a state with a budget, where a bound is on the risk: the cost of a plan's losses.
#pragma once

#include <span>
#include <vector>

#include "verify/proof_rows.hpp"

namespace bridgeless::checker {

/// Weighs what a plan spends and its risk together, and keeps a bound on the weight of every cover,
/// within the budget or not. Each rule leaves that bound true.
class Scales {
 public:
  Scales() = default;
  /// From the numbers of a `weigh`.
  explicit Scales(Numbers numbers);

  Wide of(Wide spent, Wide risk) const { return (on_cost_ * spent) + (on_risk_ * risk); }
  Wide of(const Pair& link) const { return link.is_loss ? of(0, link.cost) : of(link.cost, 0); }
  Wide lightest() const { return lightest_; }

  /// A copy whose costs are the weights, shifted and capped.
  State weighed(State state) const;
  /// From a bound on those costs, for the plans within the budget.
  Wide least_risk(const State& state, Wide bound) const;
  /// Takes a bound on those costs for every cover.
  void relax(Wide bound) { lightest_ = unshifted(bound); }

  /// As `apply_fates`, and it contracts what is then covered. These two return the risk paid.
  Wide pay(State& state, std::span<const Fate> fates);
  Wide pay_certain(State& state, Numbers edges, Meter& meter);
  /// Returns a bound for the plans that it rules out.
  Wide drop_heavy(State& state, std::int64_t risk, Numbers witnesses, Numbers links) const;

 private:
  Wide unshifted(Wide bound) const;

  std::int64_t on_cost_ = 0, on_risk_ = 1, shift_ = 0, cap_ = std::int64_t{1} << 53;
  Wide lightest_ = 0;
};

/// A risk that a step names.
std::int64_t risk_in_range(std::int64_t risk);

/// For a state whose lines are its tree.
void build_and_contract(State& state, std::span<const Fate> fates);
void drop_unaffordable(State& state);
void merge_alike(State& state, Numbers edges, Numbers others, Meter& meter);
void add_budget_row(const State& state, std::int64_t shift, Rows& rows);
void add_overspent_row(const State& state, Numbers links, Rows& rows);

}  // namespace bridgeless::checker
