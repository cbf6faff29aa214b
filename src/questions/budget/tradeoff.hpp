// Cost against risk. Besides the links there are losses: columns that stand for leaving demand
// without supply, whose `cost` is a risk. The commonest is a skip, which is parallel to one bridge.
// So a plan is a cover, and at a rate of exchange the best plan is a cheapest cover. Costs and
// risks are whole numbers, each on a grid of its own.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "search/incumbent.hpp"
#include "tree/instance.hpp"

namespace bridgeless::budget {

/// All risks together, and all costs, have at most so many bits. So a weight fits a `Sum`.
inline constexpr int risk_bits = 53, cost_bits = 68;

/// Links to build, with no losses, and the risk that they leave.
struct Choice {
  NamedLinks links;
  Sum cost = 0;
  Sum risk = 0;
};

/// Weighs cost and risk together. The solver sees each weight without its lowest `shift` bits, and
/// cut off at `cap`.
struct Exchange {
  Cost on_cost = 1;
  Cost on_risk = 1;
  int shift = 0;
  Cost cap = Cost{1} << 53;

  /// About this many steps of cost for a step of risk.
  static Exchange near(double ratio);
  /// The one at which two plans weigh about alike. `dear` costs more and leaves less risk.
  static Exchange between(const Choice& cheap, const Choice& dear);

  Sum of(Sum cost, Sum risk) const { return (on_cost * cost) + (on_risk * risk); }
  Sum of(const Choice& choice) const { return of(choice.cost, choice.risk); }
  double ratio() const { return static_cast<double>(on_risk) / static_cast<double>(on_cost); }
  /// If no plan weighs less than `weight`: the least risk of one within `budget`, or `no_cost`.
  Sum least_risk(Sum weight, Sum budget) const;
  ProofStep step() const { return {Rule::weigh, {{on_cost, on_risk, shift, cap}}}; }
};

/// The plans that are looked for.
struct Wanted {
  Sum budget = 0;
  Sum most_risk = no_cost;
};

/// Every wanted plan weighs at most `slack` more than the lightest, in the solver's units.
struct NearBest {
  Exchange exchange;
  Cost slack = 0;
};

struct Tradeoff {
  /// A bridge with no loss over it must be protected.
  Instance instance;
  /// What is decided already. Every `Choice` includes it.
  Choice settled;
  /// How it came to be as it is, if a proof is wanted.
  std::optional<ProofSteps> steps;

  /// With the cheapest loss over each bridge that is open, and nothing redundant.
  Cover completed(Cover cover) const;
  Cover cover_of(const NamedLinks& names) const { return completed(find_links(instance, names)); }
  Choice choice_of(const Cover& cover) const;
  /// Some plan that protects all that can be.
  Choice protect_all() const;
  /// The same links, with their weights as costs.
  Instance weighed(const Exchange& exchange) const;

  /// Settles what is built, contracts what that covers, and drops what is dropped.
  void apply(const Fixes& fixes);
  void note(ProofStep step);
};

}  // namespace bridgeless::budget
