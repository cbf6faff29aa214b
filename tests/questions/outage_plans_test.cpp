// Plans for failures of every kind, against all subsets of the links. A test build replays the
// proof of each solve, and `make soak` runs many more.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <string>

#include "api/risk.hpp"
#include "bridgeless/error.hpp"
#include "graph/total_cost.hpp"
#include "proof/rule_names.hpp"
#include "support/plain_outages.hpp"
#include "support/scoped_problems.hpp"
#include "support/search_fixture.hpp"

namespace bridgeless::test {
namespace {

struct Subset {
  double cost, risk;
  bool feeds_all;
};

struct OutageTrial {
  explicit OutageTrial(Random& random)
      : given(mixed_case(random, 4 + below(random, 9), 3 + below(random, 5))) {
    std::vector<Link>& links = given.candidates.links;
    if (below(random, 3) == 0) {
      for (Link& link : links) link.cost *= 1 + random_cost(random, Costs::fractions);
    }
    if (below(random, 4) == 0) {
      for (double& demand : given.exposure.demand.values)
        demand *= std::pow(7.0, below(random, 20));
    }
    const FailureList failures(given.network, links, given.exposure, given.scope);
    if (below(random, 5) == 0 && failures.intact().is_usable(links[0]))
      given.candidates.required = {0};
    const PlainOutages plain(failures);
    for (unsigned set = 0; set < 1U << links.size(); ++set) {
      if (!given.candidates.required.empty() && set % 2 == 0) continue;
      std::vector<Link> built;
      for (std::size_t at = 0; at < links.size(); ++at) {
        if ((set >> at & 1) != 0) built.push_back(links[at]);
      }
      if (std::isinf(total_cost(built))) continue;
      subsets[set] = {total_cost(built), plain.left(set).risk, plain.feeds_all_it_must(set)};
    }
    can_join = failures[failures.size() - 1].kind == Failure::Kind::link;
    if (below(random, 2) == 0) tuning.widest_frontier = below(random, 3);
    if (below(random, 2) == 0) {
      constexpr std::array optional = {Technique::shrinking, Technique::bracketing,
                                       Technique::listing, Technique::elimination,
                                       Technique::fixing};
      tuning.off = optional[below(random, optional.size())];
    }
    tuning.outages_at_scale = given.network.node_count() % 2 == 0;
  }

  double some_budget(Random& random) const {
    return std::next(subsets.begin(), below(random, subsets.size()))->second.cost;
  }

  double value_of(const Subset& one, const RiskGoal& goal) const {
    if (goal.budget) return one.cost <= *goal.budget ? one.risk : INFINITY;
    if (goal.price) return one.cost + (*goal.price * one.risk);
    return one.feeds_all || !given.exposure.goes_beyond_bridges() ? one.cost : INFINITY;
  }
  double optimum(const RiskGoal& goal) const {
    if (!goal.is_set() && !given.exposure.goes_beyond_bridges()) {
      return bridgeless::solve(given.network, given.candidates, {.scope = given.scope}).cost;
    }
    double least = INFINITY;
    for (const auto& [set, one] : subsets) least = std::min(least, value_of(one, goal));
    return least;
  }

  Plan solve(const RiskGoal& goal, double seconds = 30) const {
    return solve_risk_tuned(given.network, given.candidates, given.exposure, goal,
                            {.scope = given.scope, .time_limit = seconds, .certificate = true},
                            tuning);
  }
  double certified(const Proof& proof, const RiskGoal& goal) const {
    return certified_risk_bound(given.network, given.candidates,
                                {.proof = std::make_shared<Proof>(proof)}, given.exposure, goal,
                                given.scope);
  }

  void expect_true(const Plan& plan, const RiskGoal& goal) const {
    unsigned set = 0;
    for (const std::size_t at : plan.positions) set |= 1U << at;
    const double value = value_of(subsets.at(set), goal);
    EXPECT_NEAR(plan.objective().value, value, 1e-12 * value);
    EXPECT_LE(plan.lower_bound, optimum(goal) * (1 + 2e-9));
    EXPECT_NEAR(certified(*plan.proof, goal), plan.lower_bound, 2e-9 * plan.lower_bound);
    const Verdict verdict = verify_risk(given.network, plan.links, given.exposure, goal,
                                        given.scope, &given.candidates);
    EXPECT_EQ(verdict.valid, plan.status != Status::partial);
    EXPECT_EQ(verdict.unprotected.size(), plan.unprotected.size());
    const double digit = can_join && tuning.outages_at_scale ? 1e-14 * plan.risk->left : 0;
    EXPECT_NEAR(verdict.risk->left, plan.risk->left, digit);
  }

  MixedCase given;
  std::map<unsigned, Subset> subsets;
  /// A link to an island can then do more harm than good, which the rows do not know.
  bool can_join = false;
  Tuning tuning;
};

/// Returns how often each rule was used.
std::map<std::string_view, int> expect_best_plans(std::uint64_t first_seed, std::uint64_t seeds) {
  std::map<std::string_view, int> used;
  std::uint64_t unproved = 0;
  for (std::uint64_t seed = first_seed; seed < first_seed + seeds && !::testing::Test::HasFailure();
       ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const OutageTrial trial(random);
    for (const RiskGoal& goal : {RiskGoal{trial.some_budget(random)}, RiskGoal{},
                                 RiskGoal{.price = below(random, 20) / 8.0}}) {
      SCOPED_TRACE(goal.budget ? "budget" : goal.price ? "price" : "no goal");
      Plan plan;
      EXPECT_NO_THROW(plan = trial.solve(goal));
      if (!plan.proof) continue;
      trial.expect_true(plan, goal);
      EXPECT_TRUE(plan.gap() == 0 || (trial.can_join && goal.is_set()) || spares_less(plan));
      unproved += plan.gap() > 0 ? 1 : 0;
      for (const ProofStep& step : plan.proof->steps) ++used[name_of(step.rule)];
      if (seed % 4 == 0) trial.expect_true(trial.solve(goal, 0), goal);
    }
  }
  EXPECT_LE(unproved, std::max<std::uint64_t>(seeds / 100, 2));
  return used;
}

TEST(OutagePlans, AreTheBestOfAllPlans) {
  std::map<std::string_view, int> used = expect_best_plans(0, 200);
  for (const Rule rule : {Rule::afford, Rule::certain, Rule::alike, Rule::relax, Rule::heavy,
                          Rule::list, Rule::budget})
    EXPECT_GT(used[name_of(rule)], 0) << name_of(rule);
}

// Too many islands for the rows, but a plan is weighed and put in order all the same.
TEST(OutagePlans, JoinAChainOfIslands) {
  constexpr NodeId nodes = 1200;
  Network network = numbered_network(nodes);
  Candidates candidates;
  for (NodeId v = 1; v < nodes; ++v) {
    if (v % 4 != 0) network.edges.push_back({v - 1, v});
    if (v % 4 == 0) candidates.links.push_back({v - 1, v, 1});
  }
  candidates.links.push_back({0, nodes - 1, 50});
  const Options options{.scope = {.supply = {0}}, .time_limit = 0};
  for (const auto& [budget, links] : {std::pair(100.0, 100), std::pair(349.0, 300)}) {
    const Plan plan = solve_risk(network, candidates, {}, {budget}, options);
    EXPECT_EQ(plan.links.size(), links);
    EXPECT_EQ(plan.risk->left,
              verify_risk(network, plan.links, {}, {budget}, options.scope).risk->left);
    EXPECT_EQ(plan.risk->left == 0, budget == 349);
  }
  EXPECT_EQ(risk_curve(network, candidates, {}, options).points.back().risk, 0);
}

TEST(OutagePlans, AreListedWithLossesThatOverlap) { expect_best_plans(15'047, 1); }

TEST(Soak, DISABLED_FindsNoFalsePlanForOutages) { expect_best_plans(1000, 20'000); }

TEST(OutagePlans, HaveACurveOfBestPlans) {
  for (std::uint64_t seed = 0; seed < 80 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const OutageTrial trial(random);
    const MixedCase& given = trial.given;
    const Curve curve =
        risk_curve(given.network, given.candidates, given.exposure, {.scope = given.scope}, 100);
    for (const CurvePoint& point : curve.points) {
      const double least = trial.optimum({point.cost});
      EXPECT_LE(point.risk_bound, least + (2e-9 * curve.risk_before));
      EXPECT_GE(point.risk, least * (1 - 1e-12));
      EXPECT_TRUE(point.status == Status::optimal || trial.can_join);
    }
  }
}

// The free link joins an island that is then out more often than before, which its rows pass over.
TEST(OutagePlans, HaveATrueBoundWhereJoiningDoesHarm) {
  Network network = numbered_network(6);
  network.edges = {{0, 1}, {2, 3}, {3, 4}, {1, 5}};
  const Candidates candidates{{{1, 2, 2}, {0, 3, 2}, {1, 4, 1}, {0, 2, 1}, {4, 5, 1}, {2, 5, 0}}};
  const Exposure exposure{.demand = {{8, 2, 5, 9, 100, 4}}};
  const Options options{.scope = {.supply = {4}}};
  EXPECT_LE(risk_curve(network, candidates, exposure, options).points.front().risk_bound, 75);
  const Plan plan = solve_risk(network, candidates, exposure, {0}, options);
  EXPECT_EQ(plan.risk->left, 75);
  EXPECT_EQ(plan.status, Status::optimal);
}

/// Changes one number, or leaves out a step or an entry.
void forge(Proof& proof, Random& random) {
  const auto step = proof.steps.begin() + 1 + below(random, proof.steps.size() - 1);
  if (step->lists.empty() || below(random, 8) == 0) return void(proof.steps.erase(step));
  ProofStep::List& list = step->lists[below(random, step->lists.size())];
  if (list.empty() || below(random, 4) == 0) return list.push_back(below(random, 8));
  std::int64_t& number = list[below(random, list.size())];
  const std::array<std::int64_t, 6> others = {number + 1,       number - 1, number + (number / 4),
                                              below(random, 8), 1LL << 54,  1LL << 61};
  number = others[below(random, others.size())];
}

TEST(OutagePlans, HaveNoForgedProofOfMoreThanTheOptimum) {
  int refused = 0, accepted = 0;
  for (std::uint64_t seed = 0; seed < 120 && !HasFailure(); ++seed) {
    Random random(seed);
    const OutageTrial trial(random);
    const RiskGoal goal{trial.some_budget(random)};
    const Plan plan = trial.solve(goal);
    for (int round = 0; round < 25; ++round) {
      Proof proof = *plan.proof;
      proof.lower_bound = INFINITY;
      // A true proof for one budget is a forged one for a larger.
      const RiskGoal asked = round < 3 ? RiskGoal{trial.some_budget(random)} : goal;
      if (round == 3) proof.costs = {0, 1e-30, std::int64_t{1} << 53};
      if (round > 3) forge(proof, random);
      try {
        EXPECT_LE(trial.certified(proof, asked), trial.optimum(asked) * (1 + 1e-12)) << seed;
        ++accepted;
      } catch (const Error&) {
        ++refused;
      }
    }
  }
  EXPECT_GT(std::min(refused, accepted), 300);
}

// A fault in one of these gives a worse plan and calls it the best.
TEST(Budget, HasItsPlantedFaultsCaughtByTheChecker) {
  for (const Technique fault :
       {Technique::shrinking, Technique::bracketing, Technique::listing, Technique::fixing}) {
    Random random(3);
    int caught = 0;
    for (int round = 0; round < 200 && caught < 2; ++round) {
      auto [network, candidates] = as_problem(random_instance(random, 30, 60));
      for (Link& link : candidates.links) link.cost = 50 + below(random, 50);
      Tuning tuning{.fault = fault};
      if (fault == Technique::fixing) tuning.off = Technique::listing;
      if (fault == Technique::bracketing) tuning.widest_frontier = 0;
      try {
        solve_risk_tuned(network, candidates, {}, {100.0 + below(random, 400)}, {}, tuning);
      } catch (const InternalError& error) {
        caught += std::string(error.what()).find("the checker") != std::string::npos ? 1 : 0;
      }
    }
    EXPECT_EQ(caught, 2) << name_of(fault);
  }
}

}  // namespace
}  // namespace bridgeless::test
