#include "bridgeless/verify.hpp"

#include <algorithm>
#include <cmath>

#include "graph/check_problem.hpp"
#include "graph/total_cost.hpp"
#include "verify/lowpoint.hpp"
#include "verify/offer.hpp"
#include "verify/weak_points.hpp"

namespace bridgeless {

Verdict verify(const Network& network, std::span<const Link> plan, const Scope& scope,
               const Candidates* offered) {
  std::vector<Link> priced(plan.begin(), plan.end());
  const auto assume_unit_costs = [&] {
    for (Link& link : priced) link.cost = std::isnan(link.cost) ? 1 : link.cost;
  };
  assume_unit_costs();
  check_problem(network, priced, scope);

  Verdict verdict;
  if (offered != nullptr) {
    std::ranges::copy(plan, priced.begin());
    verdict.faults = match_offer(network, priced, *offered);
    assume_unit_costs();
  } else if (std::ranges::any_of(priced, [](const Link& link) { return std::isinf(link.cost); })) {
    verdict.faults.emplace_back("the plan builds a link of infinite cost, which is unusable");
  }
  verdict.cost = total_cost(priced);
  verdict.links = plan.size();

  std::vector<Edge> edges = network.edges;
  for (const Link& link : plan) edges.push_back({link.source, link.target});
  const Cuts after = find_cuts(network.node_count(), edges, scope.supply);

  // Islands need no joining, so a link that alone joins two is no fault.
  const bool spares_links = scope.keep_islands && !scope.goes_beyond_bridges();
  const std::size_t judged = spares_links ? network.edges.size() : edges.size();
  for (std::size_t i = 0; i < judged; ++i) {
    const bool spared = i < network.edges.size() && after.impact[i] < scope.min_impact;
    if (after.impact[i] == 0 || spared) continue;
    verdict.unprotected.push_back({edges[i].source, edges[i].target, after.impact[i]});
  }
  std::ranges::stable_sort(verdict.unprotected, std::greater(), &Bridge::impact);
  verdict.components_after = after.components;
  verdict.weak_points = find_weak_points(network, plan, scope);
  verdict.valid = verdict.unprotected.empty() && verdict.weak_points.empty() &&
                  verdict.faults.empty() && (after.components <= 1 || scope.keep_islands);
  return verdict;
}

}  // namespace bridgeless
