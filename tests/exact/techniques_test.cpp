// On a small instance the first technique settles everything, so each is tested by itself.
#include "approx/two_approx.hpp"
#include "exact/counting.hpp"
#include "exact/eliminate.hpp"
#include "exact/neighbourhoods.hpp"
#include "exact/penalties.hpp"
#include "exact/search.hpp"
#include "questions/join/joining.hpp"
#include "questions/join/tied_forest.hpp"
#include "relax/lagrangian.hpp"
#include "relax/relaxations.hpp"
#include "support/search_fixture.hpp"

namespace bridgeless::test {
namespace {

/// Calls `technique(best, lagrangian, context)`, and returns how often it ended in a proof. No link
/// is free, as after reducing.
template <class Run>
int proofs_by(int rounds, const Run& technique) {
  int proofs = 0;
  const Unlimited unlimited;
  for_small_instances(3, rounds, [&](Instance& instance, Sum) {
    for (TreeLink& link : instance.links) link.cost = link.cost == 0 ? 4 : link.cost;
    Lagrangian lagrangian(instance);
    for (int round = 0; round < 3; ++round) lagrangian.run_round(Workers::alone());
    Incumbent best(instance, unlimited.context);
    best.offer(all_links(instance));
    technique(best, lagrangian, unlimited.context);
    EXPECT_TRUE(is_cover(instance, best.plan()));
    EXPECT_LE(best.bound().value, optimum(instance));
    proofs += best.proved() ? 1 : 0;
  });
  return proofs;
}

TEST(Eliminate, FindsTheOptimum) {
  const Unlimited unlimited;
  for_small_instances(4, 1000, [&](const Instance& instance, Sum best) {
    const BoundedCover solved = eliminate(instance, 0, unlimited.context).value();
    EXPECT_TRUE(is_cover(instance, solved.plan));
    EXPECT_EQ(cost_of(instance, solved.plan), best);
    EXPECT_EQ(solved.bound.value, best);
  });
}

TEST(Eliminate, GivesUpWhenWideOrOutOfEffort) {
  Random random(5);
  const Unlimited plenty{{.least_elimination_steps = 1'000'000'000}};
  EXPECT_FALSE(eliminate(random_instance(random, 400, 4000), 0, plenty.context));
  const Unlimited little{{.elimination_steps = 0, .least_elimination_steps = 100}};
  EXPECT_FALSE(eliminate(random_instance(random, 12, 20), 0, little.context));
}

TEST(Penalties, EndInAProof) {
  const auto run = [](Incumbent& best, const Lagrangian& lagrangian, const Context& context) {
    raise_penalties(best, lagrangian, 1, {}, context);
  };
  EXPECT_EQ(proofs_by(500, run), 500);
}

TEST(Penalties, NeedNoGoodPrices) {
  const auto run = [](Incumbent& best, const Lagrangian&, const Context& context) {
    raise_penalties(best, Lagrangian(best.instance()), 1, {}, context);
  };
  EXPECT_EQ(proofs_by(300, run), 300);
}

TEST(Penalties, EndOnceTheGapIsSmallEnough) {
  const auto run = [](Incumbent& best, const Lagrangian&, const Context& context) {
    best.enough = 0.5;
    raise_penalties(best, Lagrangian(best.instance()), 1, {}, context);
    EXPECT_LE(2 * best.cost(), 3 * best.bound().value);
  };
  EXPECT_LT(proofs_by(300, run), 250);
}

/// Searches with no elimination, cuts or counting, and returns the effect of a technique.
std::uint64_t effect_in_proofs(Technique technique, double least_fixed_share,
                               Node least_count_branch_nodes = none) {
  const Unlimited unlimited{{.off = Technique::parity_cuts,
                             .widest_frontier = 0,
                             .few_cuts = 0,
                             .least_flat_share = 2,
                             .least_count_branch_nodes = least_count_branch_nodes,
                             .least_count_branch_share = 0,
                             .least_fixed_share = least_fixed_share}};
  Random random(7);
  for (int round = 0; round < 200; ++round) {
    const Instance instance = random_instance(random, 14, 30, all_costs[round % 5]);
    const BoundedCover found = search(instance, {}, unlimited.context);
    EXPECT_TRUE(is_cover(instance, found.plan));
    EXPECT_EQ(cost_of(instance, found.plan), optimum(instance));
    EXPECT_EQ(found.bound.value, cost_of(instance, found.plan));
  }
  return unlimited.effect(technique);
}

TEST(BranchAndCut, EndsInAProof) { EXPECT_GT(effect_in_proofs(Technique::branching, 2), 0); }

TEST(CountBranch, EndsInAProof) { EXPECT_GT(effect_in_proofs(Technique::count_branch, 2, 0), 0); }

TEST(ReducedCostFixing, KeepsTheOptimum) { EXPECT_GT(effect_in_proofs(Technique::fixing, 0), 0); }

TEST(Neighbourhoods, ReachTheOptimumOfMostSmallInstances) {
  const auto run = [](Incumbent& best, const Lagrangian& lagrangian, const Context& context) {
    best.raise({optimum(best.instance())});
    Neighbourhoods neighbourhoods(best, context);
    neighbourhoods.round(lagrangian.shares(), lagrangian.priced());
    neighbourhoods.free_at_random(lagrangian.priced(), 30);
  };
  EXPECT_GE(proofs_by(200, run), 195);
}

TEST(Neighbourhoods, RinsReachesThePlanThatTheSharesPointTo) {
  Unlimited unlimited;
  for_small_instances(7, 100, [&](const Instance& instance, Sum least) {
    Incumbent best(instance, unlimited.context);
    best.offer(two_approx(instance).cover);
    const Cover optimal = eliminate(instance, 0, unlimited.context).value().plan;
    Neighbourhoods(best, unlimited.context).rins(shares_of(instance, optimal), 1'000'000);
    EXPECT_TRUE(best.cost() == least);
  });
  EXPECT_GT(unlimited.effect(Technique::rins), 0);
}

TEST(Counting, BoundsTheLinksAndReachesTheSmallPlanThatTheSharesPointTo) {
  const Unlimited unlimited;
  Random random(12);
  int followed = 0;
  for (int round = 0; round < 300; ++round) {
    Instance instance = random_instance(random, 13, 30, Costs::whole);
    Instance unit = instance;
    for (TreeLink& link : unit.links) link.cost = 1;
    for (TreeLink& link : instance.links) link.cost += 300;
    Incumbent best(instance, unlimited.context);
    best.offer(two_approx(instance).cover);
    Counting counting(best, 1, unlimited.context);
    const std::int64_t fewest = counting.row().rhs;
    EXPECT_TRUE(fewest == optimum(unit));
    const Cover optimal = eliminate(instance, 0, unlimited.context).value().plan;
    if (std::ssize(optimal) > fewest || std::ssize(best.plan()) == fewest) continue;
    counting.follow(shares_of(instance, optimal), 1'000'000);
    EXPECT_TRUE(best.cost() == optimum(instance));
    ++followed;
  }
  EXPECT_GE(followed, 10);
}

TEST(Neighbourhoods, RegionsRoundTiesImproveATour) {
  Random random(8);
  join::Graph graph{30};
  for (Node v = 0; v < graph.nodes; ++v) {
    for (Node u = 0; u < v; ++u) {
      graph.links.push_back(
          {u, v, 0, static_cast<LinkName>(graph.links.size()), 1 + below(random, 1000)});
    }
  }
  const Instance instance = join::tie_pieces(std::move(graph)).instance;
  const join::Joining joining;
  Unlimited unlimited;
  unlimited.context.question = &joining;
  Incumbent best(instance, unlimited.context);
  best.offer(joining.plan_near(instance, Shares(instance.links.size())));
  const Sum first = best.cost();
  Neighbourhoods(best, unlimited.context).free_regions(20);
  EXPECT_TRUE(best.cost() < first);
  EXPECT_FALSE(joining.unmet_cut(instance, best.plan()));
}

TEST(Lagrangian, ApproachesTheCutLp) {
  Random random(6);
  for (const Costs costs : {Costs::unit, Costs::whole, Costs::fractions}) {
    const Instance instance = random_instance(random, 150, 500, costs);
    const Relaxed lp = solve_cut_lp(instance, false);
    ASSERT_EQ(lp.outcome, Outcome::optimal);
    Lagrangian lagrangian(instance);
    for (int round = 0; round < 60; ++round) lagrangian.run_round(Workers::alone());
    EXPECT_LE(lagrangian.priced().estimate(), lp.value * (1 + 1e-9));
    EXPECT_GE(lagrangian.priced().estimate(), lp.value * 0.99);
  }
}

}  // namespace
}  // namespace bridgeless::test
