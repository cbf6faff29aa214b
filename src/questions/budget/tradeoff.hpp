// Cost against risk on the bridge tree. A bridge that may stay open has a skip: a link parallel to
// it, whose `cost` is the bridge's risk. So a plan is a cover, and at a price for risk the best
// plan is a cheapest cover. Costs and risks are whole numbers, each on a grid of its own.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "search/incumbent.hpp"
#include "tree/instance.hpp"

namespace bridgeless::budget {

/// All risks together, and all costs, have at most so many bits. So a weight fits a `Sum`.
inline constexpr int risk_bits = 56, cost_bits = 68;

/// Links to build, with no skips, and the risk that they leave.
struct Choice {
  NamedLinks links;
  Sum cost = 0;
  Sum risk = 0;
};

/// Weighs cost and risk together. The solver sees each weight without its lowest `shift` bits.
struct Price {
  Sum on_cost = 1;
  Sum on_risk = 1;
  int shift = 0;

  /// About this many steps of cost for a step of risk.
  static Price near(double ratio);
  /// The price at which two plans weigh alike. `dear` costs more and leaves less risk.
  static Price between(const Choice& cheap, const Choice& dear);

  Sum of(Sum cost, Sum risk) const { return (on_cost * cost) + (on_risk * risk); }
  Sum of(const Choice& choice) const { return of(choice.cost, choice.risk); }
  double ratio() const { return static_cast<double>(on_risk) / static_cast<double>(on_cost); }
  /// If no plan weighs less than `weight`: the least risk of one within `budget`, or `no_cost`.
  Sum least_risk(Sum weight, Sum budget) const;
};

/// Only plans within `slack` of the least weight matter, in the solver's units.
struct NearBest {
  Price price;
  Cost slack = 0;
};

struct Tradeoff {
  /// A bridge has one skip, or none if it must be protected.
  Instance instance;
  /// Skips are named from here on, so they come last.
  LinkName first_skip{};
  /// What is decided already. Every `Choice` includes it.
  Choice settled;

  bool is_skip(const TreeLink& link) const { return link.name >= first_skip; }
  IdRange<LinkId> links() const;
  IdRange<LinkId> skips() const;

  /// The named links, and the skips of the bridges that they leave.
  Cover cover_of(const NamedLinks& names) const;
  /// The links of a cover that protect some bridge of their own.
  Choice choice_of(const Cover& cover) const;
  /// Some plan that protects all that can be.
  Choice protect_all() const;
  /// The same links, with their weights as costs.
  Instance weighed(const Price& price) const;

  /// Settles the built links and skips, and drops the dropped ones.
  void apply(const Fixes& fixes);
  /// Makes the instance smaller and keeps, for each plan within the budget that matters, one with
  /// no more cost and no more risk. False if it finds that there is none.
  bool shrink(Sum budget, const std::optional<NearBest>& near = std::nullopt);
};

}  // namespace bridgeless::budget
