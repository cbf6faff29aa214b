#include "bridgeless/solve.hpp"

#include <gtest/gtest.h>

#include <cstdlib>
#include <limits>

#include "bridgeless/error.hpp"
#include "bridgeless/verify.hpp"
#include "support/cut_definition.hpp"
#include "support/instances.hpp"

namespace bridgeless::test {
namespace {

struct ScopedProblem : Problem {
  Scope scope;
  Costs costs = Costs::unit;
};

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

std::vector<Edge> edges_after(const Network& network, const std::vector<Link>& links) {
  std::vector<Edge> edges = network.edges;
  for (const Link& link : links) edges.push_back({link.source, link.target});
  return edges;
}

/// Checks all that a plan says about the network that it leaves, and that `verify` says the same.
void expect_true_account(const ScopedProblem& problem, const Plan& plan) {
  const Network& network = problem.network;
  const Scope& scope = problem.scope;
  const std::vector<Edge> edges = edges_after(network, plan.links);
  const auto before = impacts_by_removal(network.node_count(), network.edges, scope);
  const auto after = impacts_by_removal(network.node_count(), edges, scope);
  std::vector<Bridge> left;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    if (after[i] == 0 || (i < before.size() && before[i] < scope.min_impact)) continue;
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

/// Checks what holds for every method and time limit, and returns the plan as a set.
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

void expect_no_redundant_link(const CutDefinition& definition, std::uint32_t chosen) {
  for (std::uint32_t rest = chosen; rest != 0; rest &= rest - 1) {
    EXPECT_FALSE(definition.is_plan(chosen ^ (1U << std::countr_zero(rest))));
  }
}

/// BRIDGELESS_ROUNDS makes a longer run.
std::uint64_t solve_rounds(std::uint64_t usual) {
  const char* factor = std::getenv("BRIDGELESS_ROUNDS");
  return factor == nullptr ? usual : usual * std::stoull(factor);
}

TEST(Solve, FindsAndProvesTheOptimumOfAnyMultigraph) {
  std::size_t joined = 0;
  std::size_t partial = 0;
  for (std::uint64_t seed = 0; seed < solve_rounds(1000) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const ScopedProblem problem = draw_scoped_problem(seed, 8, 16);
    const CutDefinition definition(problem.network, problem.candidates.links, problem.scope);
    const Plan plan = solve(problem.network, problem.candidates, {.scope = problem.scope});
    expect_no_redundant_link(definition,
                             expect_sound_plan(problem, definition, definition.optimum(), plan));
    EXPECT_EQ(plan.lower_bound, plan.cost);
    joined += plan.status == Status::optimal && plan.components_after < plan.network.components;
    partial += plan.status == Status::partial;
  }
  EXPECT_GT(joined, 200);
  EXPECT_GT(partial, 100);
}

TEST(Solve, EveryMethodAndASpentBudgetGiveAPlanAndATrueBound) {
  std::stop_source stopped;
  stopped.request_stop();
  for (std::uint64_t seed = 0; seed < solve_rounds(400) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const ScopedProblem problem = draw_scoped_problem(~seed, 8, 14);
    const CutDefinition definition(problem.network, problem.candidates.links, problem.scope);
    const double optimum = definition.optimum();
    for (Options options :
         {Options{.time_limit = 0}, Options{.stop = stopped.get_token()}, Options{.gap = 0.25},
          Options{.method = Method::two_approx}, Options{.method = Method::cheriyan_gao},
          Options{.method = Method::three_halves}}) {
      options.scope = problem.scope;
      const Plan plan = solve(problem.network, problem.candidates, options);
      const std::uint32_t chosen = expect_sound_plan(problem, definition, optimum, plan);
      const bool joins = plan.network.components > 1 && !problem.scope.keep_islands;
      if (options.method == Method::automatic || joins) {
        expect_no_redundant_link(definition, chosen);
      }
      if (options.gap > 0) {
        EXPECT_LE(plan.gap(), options.gap + 1e-9);
      } else if (options.method == Method::two_approx) {
        EXPECT_LE(plan.cost, plan.guarantee.value().factor * optimum * (1 + 1e-14));
      } else if (options.method != Method::automatic && joins) {
        EXPECT_FALSE(plan.guarantee);
        EXPECT_FALSE(plan.notes.empty());
      }
    }
  }
}

TEST(Solve, AnyPairBuildsTheFewestLinks) {
  for (std::uint64_t seed = 0; seed < solve_rounds(400) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    ScopedProblem problem = draw_scoped_problem(seed, 6, 0);
    problem.candidates.kind = Candidates::Kind::any_pair;
    const std::vector<Edge>& edges = problem.network.edges;
    std::vector<Link> pairs;
    for (NodeId a = 0; a < problem.network.node_count(); ++a) {
      for (NodeId b = 0; b < a; ++b) {
        if (std::ranges::count(edges, Edge{a, b}) + std::ranges::count(edges, Edge{b, a}) == 0) {
          pairs.push_back({a, b});
        }
      }
    }
    const CutDefinition definition(problem.network, pairs, problem.scope);
    const Plan plan = solve(problem.network, problem.candidates, {.scope = problem.scope});
    std::uint32_t chosen = 0;
    for (const auto [a, b, cost] : plan.links) {
      chosen |= 1U << (std::ranges::find(pairs, Link{std::max(a, b), std::min(a, b), cost}) -
                       pairs.begin());
    }
    EXPECT_TRUE(definition.is_plan(chosen));
    EXPECT_EQ(plan.cost, definition.optimum());
    EXPECT_EQ(plan.lower_bound, plan.cost);
    EXPECT_EQ(plan.candidates, pairs.size());
    expect_true_account(problem, plan);
  }
}

TEST(Solve, RefusesBadInput) {
  const Network network = numbered_network(2);
  const Candidates twice{{{0, 1, 3}, {1, 0, 4}}};
  EXPECT_EQ(solve(network, twice).cost, 7);
  EXPECT_THROW(solve(network, {{{0, 2, 1}}}), Error);
  EXPECT_THROW(solve(network, {{{0, 1, -1}}}), Error);
  EXPECT_THROW(solve(network, twice, {.scope = {.supply = {2}}}), Error);
  EXPECT_THROW(solve(network, twice, {.time_limit = -1}), Error);
  EXPECT_THROW(
      solve(network, twice, {.method = Method::three_halves, .matching = std::vector<Edge>()}),
      Error);
}

}  // namespace
}  // namespace bridgeless::test
