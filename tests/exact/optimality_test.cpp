// "Optimal" is true: the trials of support/trials.hpp, and faults planted for the checker to find.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <map>
#include <string>

#include "api/solve.hpp"
#include "bridgeless/verify.hpp"
#include "support/search_fixture.hpp"
#include "support/trials.hpp"

namespace bridgeless::test {
namespace {

TEST(Optimality, EveryTechniqueAgreesWithBruteForce) {
  Tally tally;
  for (std::uint64_t seed = 0; seed < (tally.idle(true).empty() ? 250U : 2000U) && !HasFailure();
       ++seed) {
    SCOPED_TRACE(seed);
    small_trial(seed, tally);
  }
  EXPECT_THAT(tally.idle(true), testing::IsEmpty());
}

TEST(Optimality, VariantsOfALargeProblemAgree) {
  const struct {
    Family family;
    Charge charge;
    NodeId nodes;
  } trials[] = {{Family::geometric, Charge::length, 2000}, {Family::grown, Charge::fixed, 500},
                {Family::crowded, Charge::flat, 500},      {Family::leafy, Charge::length, 500},
                {Family::islands, Charge::length, 500},    {Family::shallow, Charge::unit, 600}};
  Tally tally;
  for (std::uint64_t seed = 0; const auto [family, charge, nodes] : trials) {
    SCOPED_TRACE(seed);
    large_trial(seed++, family, charge, nodes, 20, tally);
  }
  EXPECT_THAT(tally.unproved, testing::IsEmpty());
}

TEST(Optimality, NoOneTechniqueIsNeededForTheOptimum) {
  Random random(1);
  Tally tally;
  for (const Family family : {Family::grown, Family::islands}) {
    const auto [network, candidates] = family_problem(random, family, Charge::fixed, 500);
    Tuning tuning{.widest_frontier = 8, .least_tied_penalty_nodes = 0, .most_tied_share = 1};
    const Plan usual = solve_tuned(network, candidates, {.threads = 1}, tuning);
    ASSERT_EQ(usual.status, Status::optimal);
    for (std::size_t i = 0; i < technique_names.size(); ++i) {
      SCOPED_TRACE(technique_names[i].name);
      tuning.off = static_cast<Technique>(i);
      if (effect_of(usual.stats, *tuning.off) == 0) continue;
      const bool proves = can_prove(tuning);
      const Plan plan =
          solve_tuned(network, candidates, {.time_limit = proves ? 30 : 0.3, .threads = 1}, tuning);
      tally.add(plan);
      EXPECT_TRUE(plan.status == Status::optimal || !proves);
      EXPECT_LE(plan.lower_bound, usual.cost);
      EXPECT_GE(plan.cost, usual.cost);
    }
  }
  EXPECT_GE(tally.solves, 20);
}

TEST(Optimality, SmallDifferencesBetweenHugeCostsAreProved) {
  Random random(2);
  for (const Family family : {Family::leafy, Family::grown, Family::shallow, Family::islands}) {
    const Problem drawn = family_problem(random, family, Charge::unit, 100);
    // Either charge outweighs all differences, so the cheapest plans are the same.
    Candidates modest = drawn.candidates;
    Candidates huge = drawn.candidates;
    for (std::size_t j = 0; j < huge.links.size(); ++j) {
      const double extra = below(random, 10);
      modest.links[j].cost = 1e4 + extra;
      huge.links[j].cost = 1e12 + extra;
    }
    const Plan known = solve(drawn.network, modest);
    ASSERT_EQ(known.status, Status::optimal);
    // With no elimination, the proof is the LP's.
    for (const Tuning& tuning : {Tuning{}, Tuning{.off = Technique::elimination}}) {
      const Plan plan = solve_tuned(drawn.network, huge, {}, tuning);
      EXPECT_EQ(plan.status, Status::optimal);
      EXPECT_EQ(plan.cost, known.cost + ((1e12 - 1e4) * known.links.size()));
      EXPECT_TRUE(!tuning.off || effect_of(plan.stats, Technique::lp) > 0);
    }
  }
}

/// Plants the fault in solve after solve, until an internal error has had these words twice. A
/// solve that gives a result instead must give a right one.
void expect_to_be_caught(Technique fault, const std::string& words) {
  SCOPED_TRACE(name_of(fault));
  int caught = 0;
  std::map<std::string, int> errors;
  for (std::uint64_t seed = 0; seed < 200 && caught < 2 && !testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Family families[] = {Family::leafy, Family::islands, Family::grown, Family::islands};
    const auto charge = static_cast<Charge>(below(random, 4));
    auto [network, candidates] =
        family_problem(random, families[seed % 4], charge, 20 + below(random, 50));
    if (seed % 4 == 3) network.edges.clear();
    Tuning tuning = lowered_tuning(random);
    // The techniques that come first would leave the later ones nothing to get wrong.
    tuning.off.reset();
    if (fault >= Technique::lp) tuning = {.off = Technique::penalties, .widest_frontier = 0};
    if (fault >= Technique::fixing) tuning.off = Technique::odd_cuts;
    if (fault == Technique::fixing) tuning.least_fixed_share = 0;
    if (fault == Technique::branching)
      tuning = {.off = Technique::parity_cuts,
                .widest_frontier = 0,
                .most_penalty_steps = 0,
                .few_cuts = 0};
    if (fault == Technique::count_branch) {
      tuning = {.off = Technique::parity_cuts,
                .widest_frontier = 0,
                .most_penalty_steps = 0,
                .few_cuts = 0,
                .least_flat_share = 2,
                .least_count_branch_nodes = 0,
                .least_count_branch_share = 0};
    }
    if (fault == Technique::side_rows)
      tuning = {.least_tied_penalty_nodes = 0, .most_tied_share = 1};
    // The checker vouches for this bound.
    const double optimum = solve(network, candidates, {.threads = 1}).lower_bound;
    tuning.fault = fault;
    try {
      const Plan plan = solve_tuned(network, candidates, {.time_limit = 0.2, .threads = 1}, tuning);
      EXPECT_TRUE(verify(network, plan.links, {}, &candidates).valid);
      EXPECT_LE(plan.lower_bound, optimum);
    } catch (const InternalError& error) {
      ++errors[error.what()];
      caught += std::string(error.what()).find(words) != std::string::npos ? 1 : 0;
    }
  }
  EXPECT_EQ(caught, 2) << testing::PrintToString(errors);
}

TEST(PlantedFaults, ThatRaiseABoundAreCaughtByTheChecker) {
  using enum Technique;
  for (const Technique fault :
       {forced_links, dominated_links, overpriced_links, split, leaf_matching, two_approx,
        elimination, lagrangian, penalties, side_rows, lp, question_cuts, odd_cuts, parity_cuts,
        counting, fixing, count_branch, branching}) {
    expect_to_be_caught(fault, "the checker");
  }
}

// Contracting any bridge keeps a bound true. It is the plan that suffers.
TEST(PlantedFaults, ThatLoseABridgeAreCaughtByTheCheckOfThePlan) {
  expect_to_be_caught(Technique::dominated_bridges, "the plan leaves a bridge");
}

}  // namespace
}  // namespace bridgeless::test
