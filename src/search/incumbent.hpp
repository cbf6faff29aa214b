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

/// The best plan and the best bound so far. The model and the context must outlive it.
class Incumbent {
 public:
  Incumbent(const Model& model, const Context& context) : model_(model), context_(&context) {}
  Incumbent(const Instance& instance, const Context& context)
      : Incumbent(context.model_of(instance), context) {}

  /// Makes the plan minimal, and keeps it if it is cheaper. Under a budget it need be no plan.
  /// These say whether they kept it, and throw `InternalError` if a bound is above a plan.
  bool offer(const Cover& plan);
  bool raise(LowerBound bound);
  /// For a model that holds only what can beat a plan of this cost, and so may have no plan at all.
  /// Until one is kept, `plan()` is this cover.
  void must_beat(Sum cost, Cover cover);

  const Model& model() const { return model_; }
  const Instance& instance() const { return model_.instance; }
  bool uses(Technique technique) const { return context_->uses(technique, model_.traits); }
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

  Model model_;
  const Context* context_;
  Cover plan_;
  Sum cost_ = no_cost;
  LowerBound bound_;
  bool may_be_empty_ = false;
};

}  // namespace bridgeless
