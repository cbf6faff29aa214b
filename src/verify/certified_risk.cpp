// The bound that a certificate about risk proves.
#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "bridgeless/error.hpp"
#include "bridgeless/risk.hpp"
#include "graph/risk_terms.hpp"
#include "graph/total_cost.hpp"
#include "verify/lowpoint.hpp"
#include "verify/plan_risk.hpp"
#include "verify/proof_budget.hpp"
#include "verify/proof_check.hpp"
#include "verify/proof_model.hpp"

namespace bridgeless {
namespace {

using namespace checker;

/// Gives the columns their costs, drops the links beyond the budget and builds the required ones.
Start first_state_of(Model model, const Candidates& candidates, const RiskGoal& goal,
                     const Proof& proof) {
  Start start{.state = std::move(model.state), .steps = 1};
  State& state = start.state;
  const double required = required_cost(candidates);
  for (const std::size_t at : candidates.required)
    start.paid += in_steps(candidates.links[at].cost, proof.costs);

  std::vector<Fate> fates(state.links.size());
  for (std::size_t i = 0; i < model.positions.size(); ++i) {
    const double cost = candidates.links[model.positions[i]].cost;
    if (std::ranges::binary_search(candidates.required, model.positions[i])) {
      fates[i] = Fate::built;
    } else if (goal.budget && !fits_budget(cost, required, *goal.budget)) {
      fates[i] = Fate::dropped;
    } else {
      state.links[i].cost = in_steps(cost, proof.costs);
    }
  }
  for (std::size_t i = 0; i < model.risks.size(); ++i) {
    Pair& loss = state.links[model.positions.size() + i];
    loss.cost = goal.budget ? in_steps(model.risks[i], proof.risks.value())
                            : in_steps(worth_of(model.risks[i], goal.price.value()), proof.costs);
  }
  if (goal.budget) {
    const std::int64_t steps = budget_in_steps(*goal.budget, proof.costs);
    Wide all = start.paid;
    for (const Pair& link : state.links) all += link.is_loss ? 0 : link.cost;
    if (steps == most_budget_steps && all > steps) refuse("the budget has 2^54 steps or more");
    const Wide left = steps - std::exchange(start.paid, 0);
    state.budget = static_cast<std::int64_t>(std::max<Wide>(left, -1));
  }
  build_and_contract(state, fates);
  return start;
}

/// Version 2 is the proof of an ordinary problem, with a link for leaving each bridge open.
double bound_at_one_price(const Network& network, Candidates candidates, const Proof& proof,
                          const Exposure& exposure, const RiskGoal& goal, Scope scope) {
  if (exposure.goes_beyond_bridges() || scope.node_failures || !exposure.repair_time.values.empty())
    throw Error("it is of version 2, where each edge fails alone and carries both ways");
  // For a budget any price gives a bound, so the certificate may choose it.
  const double price = goal.price.value_or(proof.risk_price.value());
  if (goal.budget && !(price > 0)) throw Error(R"("risk_price" must be positive)");
  scope.keep_islands = true;
  const Scope all_bridges{.supply = scope.supply, .keep_islands = true};
  const PlanRisk weighed =
      weigh_plan(FailureList(network, {}, exposure, all_bridges), 0, std::nullopt);
  const Cuts cuts = find_cuts(network.node_count(), network.edges, scope.supply);

  std::vector<Link>& links = candidates.links;
  const double required = required_cost(candidates);
  for (std::size_t at = 0; goal.budget && at < links.size(); ++at) {
    if (fits_budget(links[at].cost, required, *goal.budget)) continue;
    if (std::ranges::binary_search(candidates.required, at)) continue;
    links[at].cost = std::numeric_limits<double>::infinity();
  }
  bool whole = true;
  for (std::size_t edge = 0; edge < network.edges.size(); ++edge) {
    if (cuts.impact[edge] == 0 || cuts.impact[edge] < scope.min_impact) continue;
    const double risk = weighed.edges[edge].risk;
    whole = whole && risk == std::floor(risk);
    links.push_back(
        {network.edges[edge].source, network.edges[edge].target, worth_of(risk, price)});
  }
  for (const std::size_t at : candidates.required)
    links.push_back({links[at].source, links[at].target, 0});

  const double total = proved_bound(network, candidates, scope, proof);
  if (!goal.budget) return total;
  const double rest = (total * (1 - budget_rounding)) - (*goal.budget * (1 + budget_rounding));
  if (!(rest > 0)) return 0;
  return whole ? std::ceil(rest / price) : rest / price;
}

}  // namespace

double certified_risk_bound(const Network& network, const Candidates& candidates,
                            const Certificate& certificate, const Exposure& exposure,
                            const RiskGoal& goal, const Scope& scope) {
  check_risk_goal(goal, scope);
  if (!is_about_outages(goal, exposure))
    return certified_bound(network, candidates, certificate, scope);
  check_risk_candidates(candidates);
  if (goal.percent) throw Error("the checker needs the budget as an amount");
  const FailureList failures(network, candidates.links, exposure, scope);
  const Proof* proof = certificate.proof.get();
  if (proof == nullptr || !(proof->is_about_outages() || proof->risk_price)) {
    throw Error("it is not about risk: in it each edge fails alone and carries both ways");
  }
  if (goal.is_set()
          ? proof->is_about_outages() && goal.budget.has_value() != proof->risks.has_value()
          : proof->risks || proof->risk_price) {
    throw Error("give the --budget or --risk-price that 'solve' had");
  }
  if (!proof->is_about_outages())
    return bound_at_one_price(network, candidates, *proof, exposure, goal, scope);

  check_header(*proof);
  double fixed = 0;
  const Wide steps = replay(*proof, [&](Meter& meter) {
    Model model = checked_model(failures, goal.is_set(), proof->steps[0].lists, meter);
    fixed = goal.budget ? model.fixed_risk : worth_of(model.fixed_risk, goal.price.value_or(0));
    return first_state_of(std::move(model), candidates, goal, *proof);
  });
  const double amount = as_amount(steps, proof->risks.value_or(proof->costs));
  return std::min(proof->lower_bound, without_noise(static_cast<long double>(fixed) + amount));
}

}  // namespace bridgeless
