#include "questions/budget/pose.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "graph/risk_terms.hpp"
#include "graph/total_cost.hpp"

namespace bridgeless::budget {
namespace {

constexpr int budget_bits = 53;

/// Of the finite ones, each up to `most`.
double capped_sum(std::span<const Link> amounts, double most) {
  double sum = 0;
  for (const Link& one : amounts) sum += std::isinf(one.cost) ? 0 : std::min(one.cost, most);
  return std::min(sum, std::numeric_limits<double>::max());
}

/// `exact` if `total` is below 2^bits on it, and otherwise the finest grid on which it is.
CostGrid grid_for(const CostGrid& exact, double total, double most, int bits) {
  if (exact.exact && total / exact.unit() < std::ldexp(1.0, bits)) return exact;
  const double step = std::ldexp(1.0, std::max(std::ilogb(total) + 1 - bits, -1074));
  const double cap = std::min(1 + (most / step), std::ldexp(1.0, bits));
  return {.step = step, .cap = static_cast<Cost>(cap), .exact = false};
}

std::vector<Link> as_costs(std::span<const double> risks) {
  std::vector<Link> amounts;
  amounts.reserve(risks.size());
  for (const double risk : risks) amounts.push_back({0, 0, risk});
  return amounts;
}

/// `usable` is by candidate, with an infinite cost for those that are not.
void pose(Posed& posed, const OutageModel& model, const Candidates& candidates,
          std::span<const Link> usable, std::span<const Link> losses) {
  Tradeoff& tradeoff = posed.tradeoff;
  tradeoff = {model.instance(posed.costs)};
  tradeoff.instance.first_loss = static_cast<LinkName>(usable.size());
  ByLink<TreeLink>& links = tradeoff.instance.links;
  for (const LinkId id : tradeoff.instance.losses())
    links[id].cost = posed.risks.steps(losses[raw(links[id].name) - usable.size()].cost);

  Fixes fixes(links.size(), Fix::free);
  for (const LinkId id : tradeoff.instance.real_links()) {
    if (std::isinf(usable[raw(links[id].name)].cost)) fixes[id] = Fix::dropped;
  }
  Choice required;
  for (const std::size_t at : candidates.required) {
    required.links.push_back(static_cast<LinkName>(at));
    required.cost += posed.costs.steps(usable[at].cost);
  }
  for (const LinkId id : find_links(tradeoff.instance, required.links)) fixes[id] = Fix::built;
  if (std::ranges::count(fixes, Fix::free) < std::ssize(fixes)) tradeoff.apply(fixes);
  tradeoff.settled = std::move(required);
}

}  // namespace

Posed Posed::for_budget(const OutageModel& model, const Candidates& candidates, double budget,
                        double most_risk) {
  const double paid = required_cost(candidates);
  std::vector<Link> links = candidates.links;
  for (Link& link : links) {
    if (!fits_budget(link.cost, paid, budget)) link.cost = std::numeric_limits<double>::infinity();
  }
  for (const std::size_t at : candidates.required) links[at] = candidates.links[at];
  const double all = capped_sum(links, budget);
  const double spent = std::max(std::min(budget, all), std::ldexp(all, budget_bits - cost_bits));
  const std::vector<Link> losses = as_costs(model.risks());

  Posed posed{.fixed = model.fixed_risk()};
  posed.costs = grid_for(CostGrid::fit(links, links.size()), spent, 2 * spent, budget_bits);
  posed.risks = grid_for(CostGrid::fit(losses, losses.size(), most_risk),
                         capped_sum(losses, 4 * most_risk), 4 * most_risk, risk_bits);
  pose(posed, model, candidates, links, losses);
  return posed;
}

Posed Posed::for_price(const OutageModel& model, const Candidates& candidates, double price,
                       double most_total) {
  std::vector<Link> amounts = candidates.links;
  for (const double risk : model.risks()) amounts.push_back({0, 0, worth_of(risk, price)});
  Posed posed{.fixed = worth_of(model.fixed_risk(), price)};
  posed.costs = posed.risks = CostGrid::fit(amounts, amounts.size(), most_total);
  pose(posed, model, candidates, candidates.links,
       std::span(amounts).subspan(candidates.links.size()));
  return posed;
}

double Posed::value_of(Sum steps) const {
  return without_noise(static_cast<long double>(fixed) + risks.restore(steps));
}

}  // namespace bridgeless::budget
