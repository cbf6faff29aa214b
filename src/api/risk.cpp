#include "api/risk.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "api/risk_result.hpp"
#include "api/rounds.hpp"
#include "api/solve.hpp"
#include "graph/risk_terms.hpp"
#include "graph/total_cost.hpp"
#include "outages/joining.hpp"

namespace bridgeless {
namespace {

/// The rows for islands are many, and come only as plans violate them. Until then a search is
/// misled by links that join islands to each other. With the joins fixed it is not. Under a budget,
/// they get ever less of the money while that pays.
std::optional<ValuedPlan> plan_with_islands(RiskRun& run, const RiskGoal& goal,
                                            const NamedLinks& start) {
  const std::vector<std::uint32_t> required = run.required();
  double money = goal.budget.value_or(infinity) - required_cost(run.candidates);
  if (!run.outages.can_join() || money < 0) return std::nullopt;
  std::optional<ValuedPlan> best;
  for (double share = 0.9;; share *= share) {
    Joining joining(run.outages, run.outages.usable(), required, money);
    // With no goal, even an island that is not needed may be the way round a failure.
    if (goal.is_set()) joining.prune(goal.budget ? infinity : goal.price);
    const Candidates candidates = run.requiring(joining.joins());
    ValuedPlan plan;
    run.for_share_of_time(1.0 / 3, [&] {
      plan = Rounds(run, goal, start, *run.outages.joined_by(joining.joins()), candidates).search();
    });
    if (best && plan.value >= best->value) break;
    best = std::move(plan);
    money = share * (required_cost(candidates) - required_cost(run.candidates));
    if (!goal.budget || money <= 0 || run.deadline.passed()) break;
  }
  // A link that fails more often than the whole network does an island harm.
  if (const double unjoined = goal.is_set() ? run.value_of(required, goal) : infinity;
      unjoined <= best->value)
    return ValuedPlan{required, unjoined};
  return best;
}

Plan solve_in_rounds(RiskRun& run, const RiskGoal& goal, const NamedLinks& start) {
  Rounds rounds(run, goal, start, plan_with_islands(run, goal, start));
  rounds.search();
  return rounds.finish();
}

/// The plan of `solve`, in the order to build it and with its figures.
Plan solve_and_weigh(RiskRun& run) {
  const Network& network = *run.task.network;
  Options options = run.options;
  // Ordering and weighing a plan takes a few times as long as finding the outages did.
  options.time_limit = std::max(0.0, run.deadline.left() - (4 * run.deadline.elapsed()));
  Plan plan = solve(network, run.candidates, options);
  const std::vector<std::uint32_t> links(plan.positions.begin(), plan.positions.end());
  Plan weighed = run.plan_of(order_to_build(run.outages, links, links));
  add_outages(weighed, run.outages, run.before);
  std::vector<double> of_edges(network.edges.size() + 1);
  const std::vector<std::size_t> edges = edges_of_bridges(network, weighed.unprotected);
  for (std::size_t i = 0; i < edges.size(); ++i) of_edges[edges[i]] += weighed.risk->of_bridges[i];
  std::vector<double> risks;
  for (const std::size_t edge : edges_of_bridges(network, plan.unprotected))
    risks.push_back(of_edges[edge]);
  plan.links = std::move(weighed.links);
  plan.positions = std::move(weighed.positions);
  plan.risk = std::move(weighed.risk);
  plan.risk.value().of_bridges = rank_by_risk(plan.unprotected, risks);
  return plan;
}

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
  if (!is_about_outages(goal, exposure)) return solve_and_weigh(run);
  if (!goal.percent) return solve_in_rounds(run, goal, {});

  const Plan full = protect_everything(network, candidates, exposure, run.part_of(1.0 / 3));
  NamedLinks start;
  for (const std::size_t at : full.positions) start.push_back(static_cast<LinkName>(at));
  Plan plan = solve_in_rounds(run, {percent_of(goal.budget.value(), full.cost)}, start);
  plan.risk.value().full_cost = full.objective();
  if (full.lower_bound < full.cost) {
    plan.notes.push_back(fmt::format(
        "the budget is a share of {:.10g}, the cost of the best plan found that protects "
        "everything; none costs less than {:.10g}",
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
