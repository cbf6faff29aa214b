#include "api/risk_run.hpp"

#include <algorithm>
#include <cmath>
#include <mutex>
#include <utility>

#include "api/risk_result.hpp"
#include "api/solve.hpp"
#include "bridgeless/error.hpp"
#include "graph/bridge_list.hpp"
#include "graph/risk_terms.hpp"
#include "graph/sorted_order.hpp"
#include "graph/total_cost.hpp"
#include "search/watched.hpp"

namespace bridgeless {

RiskRun::RiskRun(const Network& network, const Candidates& given_candidates,
                 const Exposure& exposure, const Options& given_options, const Tuning& tuning)
    : candidates(given_candidates),
      options(given_options),
      deadline(options.time_limit, options.stop),
      outages(network, candidates.links, exposure, options.scope,
              tuning.outages_at_scale ? Few{0, 0} : Few{}),
      task(network, candidates.links, options),
      before(outages.evaluate()),
      tuning_(tuning),
      workers_(options.threads) {
  check_risk_candidates(candidates);
  check_search_options(network, candidates, options);
  if (options.method != Method::automatic) {
    throw Error("only --method auto weighs risk against cost");
  }
  // The result takes a few more passes like those so far.
  deadline.reserve((outages.has_many_islands() ? 4 : 1) * deadline.elapsed());
}

Options RiskRun::part_of(double share) const {
  Options part = options;
  part.time_limit = share * std::max(0.0, options.time_limit - deadline.elapsed());
  return part;
}

void RiskRun::for_share_of_time(double share, const std::function<void()>& work) {
  const double rest = deadline.reserve_all_but(share);
  work();
  deadline.reserve(-rest);
}

Context RiskRun::context(bool certify) {
  return {.tuning = &tuning_,
          .deadline = &deadline,
          .workers = &workers_,
          .counters = &counters,
          .certify = certify,
          .seed = options.seed};
}

void RiskRun::watch(const budget::Posed& posed, bool certify,
                    const std::function<void(const Context&, const OnScore&)>& search) {
  Context own = context(certify);
  own.exact = posed.risks.exact;
  if (!options.on_progress) return search(own, {});
  std::mutex mutex;
  Score latest;
  const OnScore post = [&](Score score) {
    const std::scoped_lock lock(mutex);
    latest = score;
  };
  const auto look = [&] {
    std::unique_lock lock(mutex);
    const Score score = latest;
    lock.unlock();
    if (score.cost >= no_cost) return;
    options.on_progress(
        {posed.value_of(score.cost), posed.value_of(score.bound), deadline.elapsed()});
  };
  watched([&] { search(own, post); }, deadline, look);
}

std::vector<std::uint32_t> RiskRun::links_in(const NamedLinks& columns) const {
  std::vector<std::uint32_t> links;
  for (const LinkName name : columns) {
    if (raw(name) < candidates.links.size()) links.push_back(raw(name));
  }
  std::ranges::sort(links);
  return links;
}

double RiskRun::cost_of(Built links) const {
  std::vector<std::uint32_t> sorted(links.begin(), links.end());
  std::ranges::sort(sorted);
  std::vector<Link> built;
  built.reserve(sorted.size());
  for (const std::uint32_t at : sorted) built.push_back(candidates.links[at]);
  return total_cost(built);
}

Plan RiskRun::plan_of(LinkOrder order, bool feeds_all) const {
  const Network& network = *task.network;
  Plan plan{.cost = cost_of(order.links),
            .network = summarize(network, task.forest),
            .candidates = candidates.links.size(),
            .components_after = task.forest.pieces};
  for (const std::uint32_t at : order.links) {
    plan.positions.push_back(at);
    plan.links.push_back(candidates.links[at]);
  }
  if (task.forest.pieces > 1) {
    std::vector<Edge> edges = network.edges;
    for (const Link& link : plan.links) edges.push_back({link.source, link.target});
    plan.components_after = bridge_forest(network.node_count(), edges, options.scope.supply).pieces;
    plan.within_islands = options.scope.keep_islands;
  }
  const Evaluation left = outages.evaluate(order.links);
  if (feeds_all && std::ranges::any_of(left.outages, &FailureOutage::cuts))
    plan.status = Status::partial;
  plan.risk = risk_figures(outages, before, left, plan.unprotected);
  plan.risk->after_links = std::move(order.risk_after);
  return plan;
}

Plan RiskRun::plan_for(Built links, const RiskGoal& goal) const {
  Plan plan = plan_of(order_to_build(outages, links, required(), !goal.is_set()), !goal.is_set());
  if (std::isinf(plan.cost)) throw Error("the costs add up to more than a number can hold");
  add_goal(plan.risk.value(), goal, plan.cost);
  require(!goal.budget || is_within(plan.cost, *goal.budget, links.size()),
          "the plan is above the budget");
  return plan;
}

double RiskRun::value_of(Built links, const RiskGoal& goal) {
  if (goal.budget && links.empty()) return before.total.risk;
  // The result takes about as long as weighing a plan so many times.
  constexpr double result_passes = 8;
  const double start = deadline.elapsed();
  // Under a budget a useless link does no harm, so only the last plan need be put in order.
  const double value =
      goal.budget ? outages.evaluate(links).total.risk : plan_for(links, goal).objective().value;
  const double last = (goal.budget ? result_passes : 2) * (deadline.elapsed() - start);
  if (last > reserved_) deadline.reserve(last - std::exchange(reserved_, last));
  return value;
}

std::vector<std::uint32_t> RiskRun::required() const {
  std::vector<std::uint32_t> links(candidates.required.begin(), candidates.required.end());
  std::ranges::sort(links);
  return links;
}

Candidates RiskRun::requiring(Built links) const {
  Candidates more{.links = candidates.links, .required = candidates.required};
  more.required.insert(more.required.end(), links.begin(), links.end());
  sort_once_each(more.required);
  return more;
}

bool proves(double bound, double value, bool may_round, double scale) {
  require(bound <= value + (CostGrid::tolerance * scale), "a bound is above the value of a plan");
  return bound >= value || (may_round && bound >= value - (CostGrid::tolerance * scale));
}

}  // namespace bridgeless
