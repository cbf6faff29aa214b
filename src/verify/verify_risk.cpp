#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>
#include <utility>

#include "bridgeless/error.hpp"
#include "bridgeless/risk.hpp"
#include "graph/risk_terms.hpp"
#include "verify/offer.hpp"
#include "verify/plan_risk.hpp"

namespace bridgeless {
namespace {

/// The plan's links, and then the candidates that it leaves. A link that is built is listed once,
/// so that its own failure takes it from the plan and from the candidates alike.
struct PlanAndOffer {
  std::vector<Link> links;
  std::optional<std::vector<bool>> offered;
};

PlanAndOffer plan_and_offer(const Network& network, std::span<const Link> plan,
                            const Candidates* offered) {
  PlanAndOffer both{{plan.begin(), plan.end()}};
  if (offered != nullptr) match_offer(network, both.links, *offered);
  for (Link& link : both.links) link.cost = std::isnan(link.cost) ? 1 : link.cost;
  if (offered == nullptr || offered->kind == Candidates::Kind::any_pair) return both;

  const auto key = [](const Link& link) {
    return std::tuple(std::min(link.source, link.target), std::max(link.source, link.target),
                      link.cost);
  };
  std::multimap<std::tuple<NodeId, NodeId, double>, std::size_t> unmatched;
  for (std::size_t i = 0; i < plan.size(); ++i) unmatched.emplace(key(both.links[i]), i);
  std::vector<bool>& is_offered = both.offered.emplace(plan.size());
  for (const Link& link : offered->links) {
    if (const auto built = unmatched.find(key(link)); built != unmatched.end()) {
      is_offered[built->second] = true;
      unmatched.erase(built);
    } else {
      both.links.push_back(link);
      is_offered.push_back(true);
    }
  }
  return both;
}

std::string words_for(const FailureList& failures, FailureId id) {
  const Network& network = failures.network();
  const Failure failure = failures[id];
  const auto between = [&](const auto& line) {
    return fmt::format("between '{}' and '{}'", network.names[line.source],
                       network.names[line.target]);
  };
  switch (failure.kind) {
    case Failure::Kind::intact:
      return "when nothing fails";
    case Failure::Kind::site:
      return fmt::format("when '{}' fails", network.names[failure.nodes[0]]);
    case Failure::Kind::group:
      return fmt::format("when the group '{}' fails",
                         failures.exposure().groups[failures.position(id)].name);
    default:
      if (failure.edges.empty()) {
        return fmt::format("when the link {} fails", between(failures.links()[failure.links[0]]));
      }
      return fmt::format("when the {} {} fails",
                         failure.kind == Failure::Kind::stretch ? "route of the edge" : "edge",
                         between(network.edges[failure.edges[0]]));
  }
}

std::string shortfall_fault(const FailureList& failures, std::span<const FailureId> shortfalls) {
  const std::size_t others = shortfalls.size() - 1;
  return fmt::format(
      "the plan leaves nodes without supply that links could feed, {}{}",
      words_for(failures, shortfalls[0]),
      others == 0 ? "" : fmt::format(" and in {} more failure{}", others, others == 1 ? "" : "s"));
}

Risk figures_of(const FailureList& failures, const checker::PlanRisk& weighed) {
  const auto nodes_out = [&](std::span<const FailureId> ids) {
    std::vector<std::vector<NodeId>> lists;
    for (const FailureId id : ids) {
      const auto known = weighed.nodes_out.find(id);
      lists.push_back(known != weighed.nodes_out.end() ? known->second : std::vector<NodeId>());
    }
    return lists;
  };
  return {.before = weighed.before.risk,
          .left = weighed.left.risk,
          .floor = weighed.floor ? std::min(weighed.floor->risk, weighed.left.risk) : weighed.fixed,
          .indices_before = indices_of(failures.exposure(), weighed.before),
          .indices = indices_of(failures.exposure(), weighed.left),
          .outages = list_outages(failures, weighed.outages, nodes_out)};
}

}  // namespace

Verdict verify_risk(const Network& network, std::span<const Link> plan, const Exposure& exposure,
                    const RiskGoal& goal, const Scope& scope, const Candidates* offered) {
  check_risk_goal(goal, scope);
  if (goal.percent) throw Error("the checker needs the budget as an amount");
  Verdict verdict = verify(network, plan, scope, offered);
  const PlanAndOffer both = plan_and_offer(network, plan, offered);
  const FailureList failures(network, both.links, exposure, scope);
  const checker::PlanRisk weighed = checker::weigh_plan(failures, plan.size(), both.offered);

  verdict.risk = figures_of(failures, weighed);
  add_goal(*verdict.risk, goal, verdict.cost);
  if (goal.budget && !is_within(verdict.cost, *goal.budget, plan.size())) {
    verdict.faults.push_back(fmt::format("the plan costs {}, which is above the budget of {}",
                                         verdict.cost, *goal.budget));
  }

  std::vector<double> risks;
  if (is_about_outages(goal, exposure)) {
    if (!goal.is_set() && !weighed.shortfalls.empty()) {
      verdict.faults.push_back(shortfall_fault(failures, weighed.shortfalls));
    }
    // As for bridges, a plan that does all that the candidates can may still fall short.
    verdict.valid =
        verdict.faults.empty() && (goal.is_set() || verdict.risk->outages.counts.cutting == 0);
    verdict.weak_points.cut_nodes = cut_nodes_in(verdict.risk->outages);
    verdict.unprotected.clear();
    for (std::size_t edge = 0; edge < network.edges.size(); ++edge) {
      if (weighed.edges[edge].impact == 0) continue;
      const auto [source, target] = network.edges[edge];
      verdict.unprotected.push_back({source, target, weighed.edges[edge].impact});
      risks.push_back(weighed.edges[edge].risk);
    }
  } else {
    for (const std::size_t edge : edges_of_bridges(network, verdict.unprotected))
      risks.push_back(edge < weighed.edges.size() ? weighed.edges[edge].risk : 0);
  }
  verdict.risk->of_bridges = rank_by_risk(verdict.unprotected, risks);
  return verdict;
}

}  // namespace bridgeless
