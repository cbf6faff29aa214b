#pragma once

#include <functional>

#include "search/context.hpp"
#include "tree/lower_bound.hpp"

namespace bridgeless {

/// Above any sum of costs.
inline constexpr Sum no_cost = Sum{1} << 120;

/// How far a search is, for progress and `--gap`. It is never the source of a reported bound.
struct Score {
  Sum cost = no_cost;
  Sum bound = 0;
};
using OnScore = std::function<void(Score)>;

/// The best plan and the best bound so far. The instance and the context must outlive it.
class Incumbent {
 public:
  Incumbent(const Instance& instance, const Context& context)
      : instance_(&instance), context_(&context) {}

  /// Makes the plan minimal, and keeps it if it is cheaper. These say whether they kept it, and
  /// throw `InternalError` if a bound is above a plan.
  bool offer(const Cover& plan);
  bool raise(LowerBound bound);

  const Instance& instance() const { return *instance_; }
  const Cover& plan() const { return plan_; }
  /// `no_cost` until the first offer.
  Sum cost() const { return cost_; }
  const LowerBound& bound() const { return bound_; }
  /// The least bound that proves the plan. The allowance is a quarter of the grid's tolerance.
  Sum target() const { return context_->exact ? cost_ : cost_ - (cost_ >> 32); }
  bool proved() const { return bound_.value >= target(); }
  bool done() const { return proved() || context_->stopped(); }
  /// Whether other parts need the time more.
  bool can_wait() const {
    return static_cast<double>(cost_ - bound_.value) < enough * static_cast<double>(bound_.value);
  }
  /// The cost of the cheapest link, as a share of the mean in the plan. O(links).
  double least_share() const;

  /// Called after each improvement.
  OnScore on_score;
  /// The gap at which it can wait.
  double enough = 0;

 private:
  void changed() const;

  const Instance* instance_;
  const Context* context_;
  Cover plan_;
  Sum cost_ = no_cost;
  LowerBound bound_;
};

}  // namespace bridgeless
