#include "graph/risk_terms.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include "bridgeless/error.hpp"
#include "graph/check_problem.hpp"
#include "graph/total_cost.hpp"

namespace bridgeless {
namespace {

/// More than the rounding of any sum or product to 15 digits.
constexpr double rounding_noise = 2e-14;

bool is_amount(double value) { return value >= 0 && std::isfinite(value); }

void check_measure(const Measure& measure, std::size_t count, const char* name, const char* of) {
  if (!measure.values.empty() && measure.values.size() != count) {
    throw Error(fmt::format("there must be one {} for each {}", name, of));
  }
  if (!std::ranges::all_of(measure.values, is_amount)) {
    throw Error(fmt::format("a {} must be finite and not negative", name));
  }
}

}  // namespace

void check_risk_problem(const Network& network, const Exposure& exposure, const RiskGoal& goal,
                        const Scope& scope) {
  check_measure(exposure.demand, network.node_count(), "demand", "node");
  check_measure(exposure.rate, network.edges.size(), "rate", "edge");
  if (goal.budget && goal.price) throw Error("give only one of --budget and --risk-price");
  if (!is_amount(goal.budget.value_or(0))) throw Error("--budget must be finite and not negative");
  if (!is_amount(goal.price.value_or(0)))
    throw Error("--risk-price must be finite and not negative");
  if (scope.goes_beyond_bridges()) {
    throw Error("risk is that of single cuts, not of node failures or of several cuts at once");
  }
}

void check_risk_candidates(const Candidates& candidates) {
  if (candidates.kind != Candidates::Kind::any_pair) return;
  throw Error(
      "weighing risk against cost needs a list of candidates, not any pair of nodes: give --links, "
      "or coordinates and --nearest");
}

Demands::Demands(const Exposure& exposure) : exposure_(&exposure) {
  double largest = 0;
  for (const double demand : exposure.demand.values) largest = std::max(largest, demand);
  if (largest > 0) shift_ = 90 - std::ilogb(largest);
}

Demands::Amount Demands::of(NodeId node) const {
  const std::vector<double>& demands = exposure_->demand.values;
  return demands.empty() ? 1 : static_cast<Amount>(std::ldexp(demands[node], shift_));
}

double Demands::risk(std::size_t edge, Amount cut_off) const {
  const std::vector<double>& rates = exposure_->rate.values;
  const long double demand = std::ldexp(static_cast<long double>(cut_off), -shift_);
  const double risk = without_noise(rates.empty() ? demand : demand * rates[edge]);
  if (risk > 1e290) throw Error("a rate times a demand is more than a number can hold");
  return risk;
}

Risk rank_by_risk(std::vector<Bridge>& bridges, std::span<const double> risks,
                  std::span<const std::size_t> edges) {
  std::vector<std::pair<double, Bridge>> ranked;
  ranked.reserve(bridges.size());
  for (std::size_t i = 0; i < bridges.size(); ++i) {
    ranked.emplace_back(edges[i] < risks.size() ? std::max(0.0, risks[edges[i]]) : 0, bridges[i]);
  }
  std::ranges::stable_sort(ranked, std::greater(), [](const auto& pair) { return pair.first; });
  Risk figures;
  for (std::size_t i = 0; i < bridges.size(); ++i) {
    bridges[i] = ranked[i].second;
    figures.of_bridges.push_back(ranked[i].first);
  }
  // In one order, so that a plan that protects nothing leaves exactly the risk before.
  std::vector<double> all(risks.begin(), risks.end());
  std::erase_if(all, [](double risk) { return risk <= 0; });
  std::ranges::sort(all, std::greater());
  figures.before = without_noise(std::accumulate(all.begin(), all.end(), 0.0L));
  figures.left =
      without_noise(std::accumulate(figures.of_bridges.begin(), figures.of_bridges.end(), 0.0L));
  return figures;
}

void add_goal(Risk& figures, const RiskGoal& goal, double cost) {
  figures.budget = goal.budget;
  figures.price = goal.price;
  if (goal.price)
    figures.total = without_noise(cost + (static_cast<long double>(*goal.price) * figures.left));
}

bool is_within(double cost, double budget) { return cost <= budget * (1 + 1e-12); }

bool fits_budget(double cost, double required, double budget) {
  return std::isfinite(cost) && cost + required <= budget * (1 + rounding_noise);
}

double required_cost(const Candidates& candidates) {
  check_required(candidates);
  std::vector<Link> links;
  links.reserve(candidates.required.size());
  for (const std::size_t at : candidates.required) links.push_back(candidates.links[at]);
  return total_cost(links);
}

Candidates priced_candidates(const Network& network, Candidates candidates,
                             std::span<const double> risks, double price,
                             std::optional<double> budget) {
  std::vector<Link>& links = candidates.links;
  const double required = required_cost(candidates);
  for (std::size_t at = 0; budget && at < links.size(); ++at) {
    if (fits_budget(links[at].cost, required, *budget)) continue;
    if (std::ranges::binary_search(candidates.required, at)) continue;
    links[at].cost = std::numeric_limits<double>::infinity();
  }
  for (std::size_t edge = 0; edge < risks.size(); ++edge) {
    if (risks[edge] < 0) continue;
    const double cost = without_noise(static_cast<long double>(price) * risks[edge]);
    if (cost > 1e290) throw Error("--risk-price times a risk is more than a number can hold");
    // A subnormal product may have been rounded up by half of itself.
    const auto [source, target] = network.edges[edge];
    links.push_back({source, target, std::isnormal(cost) ? cost : 0});
  }
  // A required link that alone joins two pieces is a bridge with no risk.
  for (const std::size_t at : candidates.required)
    links.push_back({links[at].source, links[at].target, 0});
  return candidates;
}

double risk_bound_of(double total, double price, double budget, std::span<const double> risks) {
  const double bound = ((total * (1 - rounding_noise)) - (budget * (1 + rounding_noise))) / price;
  if (!(bound > 0)) return 0;
  const bool whole =
      std::ranges::all_of(risks, [](double risk) { return risk == std::floor(risk); });
  return whole ? std::ceil(bound) : bound;
}

}  // namespace bridgeless
