// The bound that a certificate about risk proves.
#include <algorithm>
#include <ranges>

#include "bridgeless/error.hpp"
#include "bridgeless/risk.hpp"
#include "graph/check_problem.hpp"
#include "graph/risk_terms.hpp"
#include "verify/certificate_forest.hpp"
#include "verify/lowpoint.hpp"
#include "verify/proof_check.hpp"

namespace bridgeless {
namespace {

/// By edge; negative for all but the bridges that the scope does not spare.
std::vector<double> checked_risks(const Network& network, const Exposure& exposure,
                                  const Scope& scope) {
  const Cuts cuts = find_cuts(network.node_count(), network.edges, scope.supply);
  const CertificateForest forest(network, scope.supply, {});
  const Demands demands(exposure);
  std::vector<Demands::Amount> below(forest.top() + 1);
  for (const NodeId node : forest.order() | std::views::reverse) {
    below[node] += demands.of(node);
    below[forest.parent(node)] += below[node];
  }
  std::vector<NodeId> root(forest.top());
  std::vector<double> risks(network.edges.size(), -1);
  for (const NodeId node : forest.order()) {
    root[node] = forest.parent(node) == forest.top() ? node : root[forest.parent(node)];
    const std::uint32_t edge = forest.edge(node);
    if (edge == CertificateForest::no_edge) continue;
    if (cuts.impact[edge] == 0 || cuts.impact[edge] < scope.min_impact) continue;
    const bool fed = !scope.supply.empty() && forest.same_piece(node, scope.supply[0]);
    risks[edge] = demands.risk(
        edge, fed ? below[node] : std::min(below[node], below[root[node]] - below[node]));
  }
  return risks;
}

}  // namespace

double certified_risk_bound(const Network& network, const Candidates& candidates,
                            const Certificate& certificate, const Exposure& exposure,
                            const RiskGoal& goal, const Scope& scope) {
  check_problem(network, candidates.links, scope);
  check_risk_problem(network, exposure, goal, scope);
  check_risk_candidates(candidates);
  if (goal.percent) throw Error("the checker needs the budget as an amount");
  const Proof* proof = certificate.proof.get();
  if (proof == nullptr || !proof->risk_price || !goal.is_set()) {
    throw Error("it takes a certificate about risk, and a --budget or --risk-price");
  }
  // For a budget any price gives a bound, so the certificate may choose it.
  const double price = goal.price.value_or(*proof->risk_price);
  if (goal.budget && !(price > 0)) throw Error(R"("risk_price" must be positive)");
  const std::vector<double> risks = checked_risks(network, exposure, scope);
  Scope apart = scope;
  apart.keep_islands = true;
  const double total = checker::proved_bound(
      network, priced_candidates(network, candidates, risks, price, goal.budget), apart, *proof);
  return goal.budget ? risk_bound_of(total, price, *goal.budget, risks) : total;
}

}  // namespace bridgeless
