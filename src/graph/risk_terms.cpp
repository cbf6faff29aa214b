#include "graph/risk_terms.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>
#include <vector>

#include "bridgeless/error.hpp"
#include "graph/check_problem.hpp"
#include "graph/total_cost.hpp"

namespace bridgeless {

void check_risk_goal(const RiskGoal& goal, const Scope& scope) {
  const auto is_amount = [](double value) { return value >= 0 && std::isfinite(value); };
  if (goal.budget && goal.price) throw Error("give only one of --budget and --risk-price");
  if (!is_amount(goal.budget.value_or(0))) throw Error("--budget must be finite and not negative");
  if (!is_amount(goal.price.value_or(0)))
    throw Error("--risk-price must be finite and not negative");
  if (scope.connectivity() > 2) {
    throw Error(
        "risk is that of one failure at a time, not of several cuts at once; name the lines that "
        "fail together with --groups");
  }
}

void check_risk_candidates(const Candidates& candidates) {
  if (candidates.kind != Candidates::Kind::any_pair) return;
  throw Error(
      "weighing risk against cost needs a list of candidates, not any pair of nodes: give --links, "
      "or coordinates and --nearest");
}

std::vector<double> rank_by_risk(std::vector<Bridge>& bridges, std::span<const double> risks) {
  std::vector<std::pair<double, Bridge>> ranked;
  ranked.reserve(risks.size());
  for (std::size_t i = 0; i < risks.size(); ++i) ranked.emplace_back(risks[i], bridges[i]);
  std::ranges::stable_sort(ranked, std::greater(), [](const auto& pair) {
    return std::pair(pair.first, pair.second.impact);
  });
  std::vector<double> sorted(risks.size());
  for (std::size_t i = 0; i < risks.size(); ++i) std::tie(sorted[i], bridges[i]) = ranked[i];
  return sorted;
}

void add_goal(Risk& figures, const RiskGoal& goal, double cost) {
  figures.budget = goal.budget;
  figures.price = goal.price;
  if (goal.price)
    figures.total = without_noise(cost + (static_cast<long double>(*goal.price) * figures.left));
}

bool is_within(double cost, double budget, std::size_t links) {
  return cost <= budget * (1 + (budget_rounding * static_cast<double>(1 + links)));
}

bool fits_budget(double cost, double required, double budget) {
  return std::isfinite(cost) && is_within(cost + required, budget, 0);
}

double required_cost(const Candidates& candidates) {
  check_required(candidates);
  std::vector<Link> links;
  links.reserve(candidates.required.size());
  for (const std::size_t at : candidates.required) links.push_back(candidates.links[at]);
  return total_cost(links);
}

std::int64_t budget_in_steps(double budget, const ProofGrid& costs) {
  const bool whole =
      costs.decimals == 0 && costs.step == std::floor(costs.step) && budget == std::floor(budget);
  const double most = whole ? budget : budget * (1 + budget_rounding);
  const double steps = most * std::pow(10.0, costs.decimals) / costs.step;
  return static_cast<std::int64_t>(std::min<double>(steps, most_budget_steps));
}

double worth_of(double risk, double price) {
  const double cost = without_noise(static_cast<long double>(price) * risk);
  if (cost > 1e290) throw Error("--risk-price times a risk is more than a number can hold");
  // A subnormal product may have been rounded up by half of itself.
  return std::isnormal(cost) ? cost : 0;
}

}  // namespace bridgeless
