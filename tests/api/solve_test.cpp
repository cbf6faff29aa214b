#include "bridgeless/solve.hpp"

#include <gtest/gtest.h>

#include <cstdlib>

#include "bridgeless/error.hpp"
#include "bridgeless/verify.hpp"
#include "support/scoped_problems.hpp"

namespace bridgeless::test {
namespace {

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
    const std::uint32_t chosen = expect_sound_plan(problem, definition, definition.optimum(), plan);
    if (spares_less(plan)) continue;
    expect_no_redundant_link(definition, chosen);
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
      if (spares_less(plan)) continue;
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

TEST(Solve, NoIslandHangsFromASparedBridge) {
  // The supply's triangle; and another, 4 5 6, with the spur 3.
  Network network = numbered_network(7);
  network.edges = {{0, 1}, {1, 2}, {2, 0}, {3, 4}, {4, 5}, {5, 6}, {6, 4}};
  const Candidates candidates{{{0, 3, 1}, {1, 3, 1}, {1, 6, 5}}};
  const Scope scope{.supply = {0}, .min_impact = 2};
  EXPECT_EQ(verify(network, std::span(candidates.links).first(2), scope).unprotected,
            (std::vector<Bridge>{{3, 4, 3}}));
  const Plan plan = solve(network, candidates, {.scope = scope});
  EXPECT_EQ(plan.cost, 6);
  EXPECT_EQ(plan.status, Status::feasible);
  for (const Plan& other : {plan, solve(network, candidates, {.scope = scope, .time_limit = 0}),
                            solve(network, {{}, Candidates::Kind::any_pair}, {.scope = scope})})
    EXPECT_TRUE(verify(network, other.links, scope).valid);
}

TEST(Solve, ARequiredLinkBetweenKeptIslandsIsNoFault) {
  Network network = numbered_network(4);
  network.edges = {{0, 1}, {0, 1}, {2, 3}, {2, 3}};
  const Candidates candidates{.links = {{1, 2, 1}}, .required = {0}};
  EXPECT_EQ(solve(network, candidates, {.scope = {.keep_islands = true}}).status, Status::optimal);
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

TEST(Solve, RefusesCostsWhoseSumOverflows) {
  Network star;
  for (const char* leaf : {"a", "b", "c"}) star.add_edge("hub", leaf);
  EXPECT_THROW(solve(star, {{{1, 2, 1.7e308}, {2, 3, 1.7e308}, {1, 3, 1.7e308}}}), Error);
  const Plan plan = solve(star, {{{1, 2, 1.7e308}, {2, 3, 1e300}, {1, 3, 2e300}}});
  EXPECT_EQ(plan.status, Status::optimal);
  EXPECT_DOUBLE_EQ(plan.cost, 3e300);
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
