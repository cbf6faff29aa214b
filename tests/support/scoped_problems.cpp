#include "support/scoped_problems.hpp"

#include <gtest/gtest.h>

#include <limits>

#include "bridgeless/verify.hpp"

namespace bridgeless::test {
namespace {

std::vector<Edge> edges_after(const Network& network, const std::vector<Link>& links) {
  std::vector<Edge> edges = network.edges;
  for (const Link& link : links) edges.push_back({link.source, link.target});
  return edges;
}

}  // namespace

ScopedProblem draw_scoped_problem(std::uint64_t seed, std::size_t most_nodes,
                                  std::size_t most_links) {
  Random random(seed);
  const std::size_t nodes = 1 + std::max(below(random, most_nodes), below(random, most_nodes));
  const std::size_t pieces = below(random, 3) == 0 ? 1 : 1 + below(random, nodes);
  const std::size_t links = std::max(below(random, most_links + 1), below(random, most_links + 1));
  const Costs costs = all_costs[seed % std::size(all_costs)];
  ScopedProblem problem{random_problem(random, nodes, pieces, links, costs), {}, costs};
  for (Link& link : problem.candidates.links) {
    if (below(random, 20) == 0) link.cost = std::numeric_limits<double>::infinity();
  }
  for (std::uint32_t count = below(random, 3) == 0 ? 1 + below(random, 3) : 0; count > 0; --count) {
    problem.scope.supply.push_back(below(random, nodes));
  }
  if (below(random, 4) == 0) problem.scope.min_impact = below(random, 4);
  problem.scope.keep_islands = below(random, 6) == 0;
  return problem;
}

void expect_true_account(const ScopedProblem& problem, const Plan& plan) {
  const Network& network = problem.network;
  const Scope& scope = problem.scope;
  const std::vector<Edge> edges = edges_after(network, plan.links);
  const auto after = impacts_by_removal(network.node_count(), edges, scope);
  std::vector<Bridge> left;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    if (after[i] == 0 ||
        (i < network.edges.size() ? after[i] < scope.min_impact : scope.keep_islands))
      continue;
    left.push_back({edges[i].source, edges[i].target, after[i]});
  }
  std::ranges::stable_sort(left, std::greater(), &Bridge::impact);
  const std::vector<NodeId> piece = pieces_by_node(network.node_count(), edges, scope);
  const std::size_t pieces = std::set(piece.begin(), piece.end()).size();
  const bool complete = left.empty() && (pieces == 1 || scope.keep_islands);

  EXPECT_EQ(plan.unprotected, left);
  EXPECT_EQ(plan.components_after, pieces);
  EXPECT_EQ(plan.status == Status::partial, !complete);
  if (complete) {
    EXPECT_EQ(plan.status == Status::optimal, plan.lower_bound == plan.cost);
  }

  const Verdict verdict = verify(network, plan.links, scope, &problem.candidates);
  EXPECT_EQ(verdict.valid, complete);
  EXPECT_EQ(verdict.cost, plan.cost);
  EXPECT_EQ(verdict.unprotected, left);
  EXPECT_EQ(verdict.components_after, pieces);
  EXPECT_TRUE(verdict.faults.empty());
}

std::uint32_t expect_sound_plan(const ScopedProblem& problem, const CutDefinition& definition,
                                double optimum, const Plan& plan) {
  std::uint32_t chosen = 0;
  std::vector<Link> links;
  for (const std::size_t position : plan.positions) {
    chosen |= 1U << position;
    links.push_back(problem.candidates.links.at(position));
  }
  EXPECT_EQ(plan.links, links);
  EXPECT_TRUE(definition.is_plan(chosen));
  expect_true_account(problem, plan);

  // A proof is exact for whole costs, and holds to a billionth for the others.
  const bool whole = problem.costs != Costs::fractions && problem.costs != Costs::wide;
  const double tolerance = plan.lower_bound == plan.cost ? 1e-9 : 1e-14;
  EXPECT_LE(plan.lower_bound, optimum * (whole ? 1 : 1 + tolerance));
  EXPECT_LE(plan.lower_bound, plan.cost);
  return chosen;
}

bool spares_less(const Plan& plan) {
  return !plan.notes.empty() && plan.notes.back().starts_with("joining islands would raise");
}

void expect_no_redundant_link(const CutDefinition& definition, std::uint32_t chosen) {
  for (std::uint32_t rest = chosen; rest != 0; rest &= rest - 1) {
    EXPECT_FALSE(definition.is_plan(chosen ^ (1U << std::countr_zero(rest))));
  }
}

}  // namespace bridgeless::test
