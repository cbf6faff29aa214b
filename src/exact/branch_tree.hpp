// What branch and cut keeps so that it can prove its bound later: each branch with the prices or
// the row that closed it, and the links that reduced costs settle for all of them.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "relax/prices.hpp"

namespace bridgeless {

/// Reduced-cost fixing: the links that every plan below `threshold` has, or lacks.
struct Settled {
  Settled() = default;
  /// With a `plan`, only the links on which it agrees.
  Settled(const PricedBound& priced, Sum threshold, const Cover* plan = nullptr);

  /// After the prices.
  ProofStep step() const;

  Fixes fixes;
  std::size_t count = 0;
  /// No plan that breaks a fix costs less.
  Sum bound = Sum{1} << 120;
};

/// The branches of one search. It only grows and its bounds only rise, so it goes on proving every
/// bound that it ever gave.
struct BranchTree {
  /// The plans of its parent that build, or drop, one link.
  struct Branch {
    std::uint32_t parent = none;
    LinkId link = no_link;
    Fix fix = Fix::free;
    /// The first of its two children, which builds.
    std::uint32_t children = none;
    Sum bound = 0;
    /// The bound before rounding, and how far the link's share has to move from the parent's.
    double estimate = 0, moved = 0;
    /// What proves the bound, if a proof is wanted: prices, or a cut that its links cannot meet.
    std::shared_ptr<const Prices> prices;
    SharedRow unmet;
  };

  /// As few branches as prove `bound`.
  void write(ProofSteps& steps, Node nodes, Sum bound) const;

  std::vector<Branch> branches = {Branch{}};
  /// By the root's prices, in every branch below it.
  Settled settled;
  /// If set, the search is only of the plans that meet this row.
  SharedRow condition;
};

}  // namespace bridgeless
