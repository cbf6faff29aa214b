#include "api/rounds.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "api/risk_result.hpp"
#include "api/solve.hpp"
#include "bridgeless/error.hpp"
#include "graph/risk_terms.hpp"
#include "graph/total_cost.hpp"
#include "questions/budget/budget.hpp"

namespace bridgeless {
namespace {

/// A grid is fitted again to a plan whose value is less by this factor.
constexpr double coarse_grid = 16;

/// While plans still show missing rows, a search for a total stops at this gap.
constexpr double rough_gap = 0.01;

OutageModel::Goal model_goal(const RiskGoal& goal) {
  return goal.is_set() ? OutageModel::Goal::least_risk : OutageModel::Goal::feed_all;
}

}  // namespace

Rounds::Rounds(RiskRun& run, const RiskGoal& goal, NamedLinks start, std::optional<ValuedPlan> best)
    : run_(run),
      candidates_(&run.candidates),
      goal_(goal),
      certify_(run.options.certificate || run.options.check || checked_build),
      best_(std::move(best)),
      model_(run.outages, model_goal(goal), stop()),
      start_(std::move(start)) {}

Rounds::Rounds(RiskRun& run, const RiskGoal& goal, NamedLinks start, const Outages& joined,
               const Candidates& candidates)
    : run_(run),
      candidates_(&candidates),
      goal_(goal),
      model_(joined, model_goal(goal)),
      start_(std::move(start)) {}

const ValuedPlan& Rounds::search() {
  double most = goal_.budget ? run_.before.total.risk : infinity;
  if (best_) model_.tighten(best_->links, stop());
  watches_rows_ = !model_.is_finished();
  bool rough = is_whole() && run_.outages.can_join();
  for (bool again = true; again;) {
    const budget::Posed posed =
        goal_.budget
            ? budget::Posed::for_budget(model_, *candidates_, *goal_.budget, most)
            : budget::Posed::for_price(model_, *candidates_, goal_.price.value_or(0), most);
    if (best_ && run_.outages.has_many_islands() && run_.deadline.passed()) {
      raise(posed, {});  // Even a first plan would be late, and worse than the one in hand.
      break;
    }
    const Answer answer = goal_.budget ? within_budget(posed) : least_total(posed, rough);
    raise(posed, answer.bound);
    const bool lacked = keep(answer.links);
    const double value = best_.value().value;
    // A join that turns out useless is dropped, though the bound counts it.
    if (!is_whole()) bound_ = std::min(bound_, value);
    proved_ = proves(bound_, value, answer.closed || !posed.risks.exact, value);
    const double rest = value - posed.fixed;
    const bool finer = !posed.risks.exact && rest < most / coarse_grid;
    if (finer) most = std::max(rest, value * CostGrid::tolerance);
    if (proved_ || value - bound_ <= run_.options.gap * bound_ || run_.deadline.passed()) break;
    // A round that may have ended early and shows no missing row is followed by a whole one.
    const bool whole = goal_.budget ? !watches_rows_ || answer.closed : !rough;
    rough = lacked || model_.tighten(answer.links, stop());
    watches_rows_ = rough;
    again = rough || finer || !whole;
  }
  return best_.value();
}

Rounds::Answer Rounds::within_budget(const budget::Posed& posed) {
  budget::BudgetGoal goal{.budget = budget_in_steps(*goal_.budget, posed.costs.for_proof()),
                          .gap = run_.options.gap,
                          .fixed_risk = posed.fixed / posed.risks.unit()};
  const double required = required_cost(*candidates_);
  if (!is_within(required, *goal_.budget, 0) || posed.tradeoff.settled.cost > goal.budget) {
    throw Error(fmt::format("the required links cost {}, which is above the budget of {}", required,
                            *goal_.budget));
  }
  if (!start_.empty()) goal.starts.push_back(start_);
  if (best_) {
    NamedLinks& names = goal.starts.emplace_back();
    for (const std::uint32_t at : best_->links) names.push_back(LinkName{at});
  }
  if (watches_rows_) {
    goal.understated = [&](const budget::Choice& plan) {
      const double risk = run_.outages.evaluate(run_.links_in(plan.links)).total.risk;
      return (risk * (1 - CostGrid::tolerance) - posed.value_of(plan.risk)) / posed.risks.unit();
    };
  }
  if (rate_) goal.guess = *rate_ * posed.risks.unit() / posed.costs.unit();
  budget::BudgetAnswer found;
  run_.watch(posed, certify_, [&](const Context& context, const OnScore& on_score) {
    if (is_whole()) goal.on_score = on_score;
    found = budget::least_risk(posed.tradeoff, goal, context);
  });
  start_ = found.plan.links;
  if (found.ratio) rate_ = *found.ratio * posed.costs.unit() / posed.risks.unit();
  return {run_.links_in(start_), found.bound, found.bound.value >= found.plan.risk};
}

Rounds::Answer Rounds::least_total(const budget::Posed& posed, bool rough) {
  const budget::Tradeoff& tradeoff = posed.tradeoff;
  Reduction whole{{tradeoff.instance}, tradeoff.settled.links, tradeoff.settled.cost};
  if (certify_) whole.steps = std::make_shared<ProofSteps>();
  run_.task.options.on_progress = nullptr;
  if (const auto& on_progress = run_.options.on_progress; on_progress && is_whole()) {
    run_.task.options.on_progress = [&on_progress, fixed = posed.fixed](const Progress& now) {
      on_progress({fixed + now.cost, fixed + now.lower_bound, now.seconds});
    };
  }
  run_.task.options.gap = std::max(run_.options.gap, rough ? rough_gap : 0);
  Selection selection{.grid = posed.costs};
  selection.search(run_.task, std::move(whole), run_.context(certify_));
  const Cover cover = find_links(tradeoff.instance, selection.links);
  const Sum total = tradeoff.settled.cost + cost_of(tradeoff.instance, cover);
  return {run_.links_in(selection.links), selection.bound, selection.bound.value >= total};
}

void Rounds::raise(const budget::Posed& posed, const LowerBound& steps) {
  const double bound = posed.value_of(steps.value);
  if (proof_ && bound <= bound_) return;
  bound_ = bound;
  proof_ = std::make_shared<Proof>(Proof{.costs = posed.costs.for_proof()});
  if (!certify_) return;
  if (goal_.budget) proof_->risks = posed.risks.for_proof();
  proof_->steps.push_back(model_.step());
  steps.write(proof_->steps);
}

/// With no goal, it first adds links until all is fed. Says whether that took further rows.
bool Rounds::keep(std::vector<std::uint32_t> links) {
  bool lacked = false;
  while (!goal_.is_set() && model_.tighten(links, stop())) {
    lacked = true;
    Instance rest = model_.instance(CostGrid::fit(run_.candidates.links, links.size()));
    NamedLinks names;
    for (const std::uint32_t at : links) names.push_back(LinkName{at});
    Question().build(rest, find_links(rest, names));
    add_names(rest, quick_cover(rest), names);
    links = run_.links_in(names);
  }
  if (!goal_.is_set() && best_ && run_.deadline.passed()) return lacked;
  const double value = run_.value_of(links, goal_);
  if (!best_ || value <= best_->value) best_ = {std::move(links), value};
  return lacked;
}

Plan Rounds::finish() {
  Plan plan = run_.plan_for(best_.value().links, goal_);
  add_outages(plan, run_.outages, run_.before);
  const double value = plan.objective().value;
  proved_ = proved_ || proves(bound_, value, false, value);
  proof_->lower_bound = plan.lower_bound = proved_ ? value : bound_;
  if (proved_ && plan.status != Status::partial) plan.status = Status::optimal;
  plan.stats = run_.counters.stats();
  if (run_.options.certificate) plan.proof = proof_;
  if (!run_.options.check && !checked_build) return plan;
  const FailureList& failures = run_.outages.failures();
  check_own_proof(plan, run_.options, std::min(bound_, plan.lower_bound), [&] {
    return certified_risk_bound(failures.network(), run_.candidates, {.proof = proof_},
                                failures.exposure(), goal_, run_.options.scope);
  });
  return plan;
}

}  // namespace bridgeless
