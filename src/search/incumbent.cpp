#include "search/incumbent.hpp"

#include <algorithm>
#include <utility>

namespace bridgeless {

bool Incumbent::offer(const Cover& plan) {
  const Question& question = context_->question_for(*instance_);
  if (context_->audits()) require(!question.unmet_cut(*instance_, plan), "a plan leaves a bridge");
  Cover minimal = question.minimal(*instance_, plan);
  const Sum cost = cost_of(*instance_, minimal);
  if (cost >= cost_) return false;
  cost_ = cost;
  plan_ = std::move(minimal);
  changed();
  return true;
}

bool Incumbent::raise(LowerBound bound) {
  if (bound.value <= bound_.value) return false;
  bound_ = std::move(bound);
  // A planted fault is left for the checker to find.
  if (checked_build && context_->tuning->fault) bound_.value = std::min(bound_.value, cost_);
  changed();
  return true;
}

double Incumbent::least_share() const {
  const Cost least = std::ranges::min(instance_->links, {}, &TreeLink::cost).cost;
  return static_cast<double>(least) * static_cast<double>(plan_.size()) /
         static_cast<double>(cost_);
}

void Incumbent::changed() const {
  require(bound_.value <= cost_, "a lower bound is above the cost of a plan");
  if (on_score) on_score({cost_, bound_.value});
}

}  // namespace bridgeless
