#include "api/risk_result.hpp"

#include <algorithm>
#include <utility>

#include "bridgeless/risk.hpp"
#include "graph/risk_terms.hpp"

namespace bridgeless {

Risk risk_figures(const Outages& outages, const Evaluation& before, const Evaluation& left,
                  std::vector<Bridge>& unprotected) {
  std::vector<UnprotectedEdge> edges = outages.unprotected(left);
  std::ranges::stable_sort(edges, std::greater(), [](const UnprotectedEdge& edge) {
    return std::pair(edge.risk, edge.impact);
  });
  Risk figures{.before = before.total.risk, .left = left.total.risk};
  unprotected.clear();
  for (const auto [edge, impact, risk] : edges) {
    const auto [source, target] = outages.failures().network().edges[edge];
    unprotected.push_back({source, target, impact});
    figures.of_bridges.push_back(risk);
  }
  return figures;
}

Inspection inspect_risk(const Network& network, const Exposure& exposure, const Scope& scope) {
  check_risk_goal({}, scope);
  const Outages outages(network, {}, exposure, scope);
  Inspection inspection = inspect(network, scope);
  const Evaluation now = outages.evaluate();
  inspection.risk = risk_figures(outages, now, now, inspection.bridges);
  return inspection;
}

}  // namespace bridgeless
