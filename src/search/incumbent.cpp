#include "search/incumbent.hpp"

#include <algorithm>
#include <utility>

namespace bridgeless {

bool Incumbent::offer(const Cover& plan) {
  const bool is_plan = !model_.has(trait::budget);
  if (is_plan && context_->audits()) require(!model_.unmet_cut(plan), "a plan leaves a bridge");
  Cover minimal = model_.question.minimal(instance(), plan);
  const Sum cost = cost_of(instance(), minimal);
  if (cost >= cost_) return false;
  if (!is_plan && (model_.unmet_cut(minimal) || model_.broken_row(minimal))) return false;
  cost_ = cost;
  plan_ = std::move(minimal);
  changed();
  return true;
}

bool Incumbent::raise(LowerBound bound) {
  if (bound.value <= bound_.value) return false;
  bound_ = std::move(bound);
  // A planted fault is left for the checker to find.
  if (may_be_empty_ || (checked_build && context_->tuning->fault))
    bound_.value = std::min(bound_.value, cost_);
  changed();
  return true;
}

void Incumbent::must_beat(Sum cost, Cover cover) {
  may_be_empty_ = true;
  cost_ = std::min(cost_, cost);
  bound_.value = std::min(bound_.value, cost_);
  plan_ = std::move(cover);
}

double Incumbent::least_share() const {
  const Cost least = std::ranges::min(instance().links, {}, &TreeLink::cost).cost;
  return static_cast<double>(least) * static_cast<double>(plan_.size()) /
         static_cast<double>(cost_);
}

void Incumbent::changed() const {
  require(bound_.value <= cost_, "a lower bound is above the cost of a plan");
  if (on_score) on_score({cost_, bound_.value});
}

}  // namespace bridgeless
