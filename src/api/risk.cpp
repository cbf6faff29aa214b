// A budget, a price for risk, or no goal at all, in rounds: pose the outages' rows, search, and
// weigh the plan against the outages themselves. Any round's bound is true. If the plan is worse
// than its rows said, the next round has the missing ones, or else a finer grid.
#include "api/risk.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "api/risk_result.hpp"
#include "api/risk_run.hpp"
#include "api/solve.hpp"
#include "bridgeless/error.hpp"
#include "graph/risk_terms.hpp"
#include "graph/total_cost.hpp"
#include "outages/joining.hpp"
#include "questions/budget/budget.hpp"

namespace bridgeless {
namespace {

class Rounds {
 public:
  /// The budget is an amount. `start` may be beyond it.
  Rounds(RiskRun& run, const RiskGoal& goal, NamedLinks start)
      : run_(run),
        goal_(goal),
        certify_(run.options.certificate || run.options.check || checked_build),
        model_(run.outages,
               goal.is_set() ? OutageModel::Goal::least_risk : OutageModel::Goal::feed_all),
        watches_rows_(!model_.is_finished()),
        start_(std::move(start)) {}

  Plan run() {
    double most = goal_.budget ? run_.before.total.risk : infinity;
    if (run_.outages.can_join() && goal_.is_set()) start_with_islands();
    bool rough = run_.outages.can_join();
    for (bool again = true; again;) {
      const budget::Posed posed =
          goal_.budget
              ? budget::Posed::for_budget(model_, run_.candidates, *goal_.budget, most)
              : budget::Posed::for_price(model_, run_.candidates, goal_.price.value_or(0), most);
      const Answer answer = goal_.budget ? within_budget(posed) : least_total(posed, rough);
      raise(posed, answer.bound);
      const bool lacked = keep(answer.links);
      const double value = value_;
      proved_ = proves(bound_, value, answer.closed || !posed.risks.exact, value);
      const double rest = value - posed.fixed;
      const bool finer = !posed.risks.exact && rest < most / coarse_grid;
      if (finer) most = std::max(rest, value * CostGrid::tolerance);
      if (proved_ || value - bound_ <= run_.options.gap * bound_ || run_.deadline.passed()) break;
      // A round that may have ended early and shows no missing row is followed by a whole one.
      const bool whole = goal_.budget ? !watches_rows_ || answer.closed : !rough;
      rough = lacked || model_.tighten(answer.links);
      watches_rows_ = rough;
      again = rough || finer || !whole;
    }
    return finish();
  }

 private:
  /// A grid is fitted again to a plan whose value is less by this factor.
  static constexpr double coarse_grid = 16;

  /// While plans still show missing rows, a search for a total stops at this gap.
  static constexpr double rough_gap = 0.01;

  /// The result takes about as long as weighing a plan so many times.
  static constexpr double result_passes = 8;

  struct Answer {
    std::vector<std::uint32_t> links;
    LowerBound bound;
    /// The bound is the plan's value in steps.
    bool closed = false;
  };

  void start_with_islands() {
    const std::vector<std::size_t>& required = run_.candidates.required;
    const double money = goal_.budget.value_or(infinity) - required_cost(run_.candidates);
    if (money < 0) return;
    // A link that fails more often than the whole network does an island harm.
    keep({required.begin(), required.end()});
    const std::vector<std::uint32_t> joins =
        join_islands(run_.outages, best_.value(), money, goal_.price.value_or(infinity));
    keep(joins);
    model_.tighten(joins);
  }

  Answer within_budget(const budget::Posed& posed) {
    budget::BudgetGoal goal{.budget = budget_in_steps(*goal_.budget, posed.costs.for_proof()),
                            .gap = run_.options.gap,
                            .fixed_risk = posed.fixed / posed.risks.unit()};
    const double required = required_cost(run_.candidates);
    if (!is_within(required, *goal_.budget, 0) || posed.tradeoff.settled.cost > goal.budget) {
      throw Error(fmt::format("the required links cost {}, which is above the budget of {}",
                              required, *goal_.budget));
    }
    if (!start_.empty()) goal.starts.push_back(start_);
    if (best_) {
      NamedLinks& names = goal.starts.emplace_back();
      for (const std::uint32_t at : *best_) names.push_back(LinkName{at});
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
      goal.on_score = on_score;
      found = budget::least_risk(posed.tradeoff, goal, context);
    });
    start_ = found.plan.links;
    if (found.ratio) rate_ = *found.ratio * posed.costs.unit() / posed.risks.unit();
    return {run_.links_in(start_), found.bound, found.bound.value >= found.plan.risk};
  }

  Answer least_total(const budget::Posed& posed, bool rough) {
    const budget::Tradeoff& tradeoff = posed.tradeoff;
    Reduction whole{{tradeoff.instance}, tradeoff.settled.links, tradeoff.settled.cost};
    if (certify_) whole.steps = std::make_shared<ProofSteps>();
    if (const auto& on_progress = run_.options.on_progress) {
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

  void raise(const budget::Posed& posed, const LowerBound& steps) {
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
  bool keep(std::vector<std::uint32_t> links) {
    bool lacked = false;
    while (!goal_.is_set() && model_.tighten(links)) {
      lacked = true;
      Instance rest = model_.instance(CostGrid::fit(run_.candidates.links, links.size()));
      NamedLinks names;
      for (const std::uint32_t at : links) names.push_back(LinkName{at});
      Question().build(rest, find_links(rest, names));
      add_names(rest, quick_cover(rest), names);
      links = run_.links_in(names);
    }
    const double start = run_.deadline.elapsed();
    // Under a budget a useless link does no harm, so only the last plan need be put in order.
    const double value =
        goal_.budget ? run_.outages.evaluate(links).total.risk : plan_of(links).objective().value;
    if (!best_ || value <= value_) std::tie(best_, value_) = std::pair(std::move(links), value);
    const double last = (goal_.budget ? result_passes : 2) * (run_.deadline.elapsed() - start);
    if (last > reserved_) run_.deadline.reserve(last - std::exchange(reserved_, last));
    return lacked;
  }

  Plan plan_of(Built links) const {
    Plan plan = run_.plan_of(links, !goal_.is_set());
    if (std::isinf(plan.cost)) throw Error("the costs add up to more than a number can hold");
    add_goal(plan.risk.value(), goal_, plan.cost);
    require(!goal_.budget || is_within(plan.cost, *goal_.budget, links.size()),
            "the plan is above the budget");
    return plan;
  }

  Plan finish() {
    Plan plan = plan_of(best_.value());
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

  RiskRun& run_;
  RiskGoal goal_;
  bool certify_;
  OutageModel model_;
  /// Whether a search within the budget ends once its plan shows missing rows.
  bool watches_rows_;
  /// From the last round: a plan, and its rate of exchange in the user's units.
  NamedLinks start_;
  std::optional<double> rate_;

  std::optional<std::vector<std::uint32_t>> best_;
  double value_ = 0;
  /// The seconds that are kept back for the result.
  double reserved_ = 0;
  double bound_ = 0;
  std::shared_ptr<Proof> proof_;
  bool proved_ = false;
};

}  // namespace

// NOLINTBEGIN(misc-no-recursion): a percentage solves once more, with no goal.
Plan protect_everything(const Network& network, const Candidates& candidates,
                        const Exposure& exposure, Options options) {
  options.gap = 0;  // A gap may cost some risk, but must not raise the budget.
  options.certificate = options.check = false;
  options.on_progress = nullptr;
  return exposure.goes_beyond_bridges() ? solve_risk(network, candidates, exposure, {}, options)
                                        : solve(network, candidates, options);
}

double percent_of(double percent, double amount) {
  if (percent == 100) return amount;
  return std::min(without_noise(static_cast<long double>(percent) * amount / 100),
                  std::numeric_limits<double>::max());
}

Plan solve_risk_tuned(const Network& network, const Candidates& candidates,
                      const Exposure& exposure, const RiskGoal& goal, const Options& options,
                      const Tuning& tuning) {
  check_risk_goal(goal, options.scope);
  RiskRun run(network, candidates, exposure, options, tuning);
  if (!goal.percent) return Rounds(run, goal, {}).run();

  const Plan full = protect_everything(network, candidates, exposure, run.part_of(1.0 / 3));
  NamedLinks start;
  for (const std::size_t at : full.positions) start.push_back(static_cast<LinkName>(at));
  Plan plan = Rounds(run, {percent_of(goal.budget.value(), full.cost)}, std::move(start)).run();
  plan.risk.value().full_cost = full.objective();
  if (full.lower_bound < full.cost) {
    plan.notes.push_back(fmt::format(
        "the budget is a share of {}, the cost of the best plan found that protects everything; "
        "none costs less than {}",
        full.cost, full.lower_bound));
  }
  return plan;
}

Plan solve_risk(const Network& network, const Candidates& candidates, const Exposure& exposure,
                const RiskGoal& goal, const Options& options) {
  return solve_risk_tuned(network, candidates, exposure, goal, options, {});
}
// NOLINTEND(misc-no-recursion)

}  // namespace bridgeless
