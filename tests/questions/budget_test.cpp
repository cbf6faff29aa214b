// Budgets, prices and curves against all subsets of the links, with risk by its definition.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "api/risk.hpp"
#include "graph/total_cost.hpp"
#include "support/search_fixture.hpp"

namespace bridgeless::test {
namespace {

struct RiskCase {
  Problem problem;
  Exposure exposure;
  Options options;
};

/// By node: the least node that it reaches without one edge.
std::vector<NodeId> reach_without(std::size_t nodes, std::span<const Edge> edges, std::size_t lost,
                                  std::span<const NodeId> supply) {
  std::vector<NodeId> label(nodes);
  std::iota(label.begin(), label.end(), NodeId{0});
  const auto join = [&](NodeId a, NodeId b) {
    std::ranges::replace(label, NodeId(std::max(label[a], label[b])),
                         NodeId(std::min(label[a], label[b])));
  };
  for (std::size_t i = 0; i < edges.size(); ++i) {
    if (i != lost) join(edges[i].source, edges[i].target);
  }
  for (const NodeId node : supply) join(node, supply[0]);
  return label;
}

/// The cost and risk of every set of usable links that holds the required ones, by its bits.
std::vector<std::pair<double, double>> all_plans(const RiskCase& given) {
  const auto& [network, candidates] = given.problem;
  const Scope& scope = given.options.scope;
  const std::vector<Link>& links = candidates.links;
  const std::size_t nodes = network.node_count();
  const auto piece = reach_without(nodes, network.edges, SIZE_MAX, scope.supply);
  std::vector<std::pair<double, unsigned>> bridges;
  for (std::size_t i = 0; i < network.edges.size(); ++i) {
    const auto side = reach_without(nodes, network.edges, i, scope.supply);
    const std::array ends = {side[network.edges[i].source], side[network.edges[i].target]};
    if (ends[0] == ends[1]) continue;
    std::array<double, 2> demand{}, count{};
    for (NodeId v = 0; v < nodes; ++v) {
      for (const int end : {0, 1}) {
        demand[end] += side[v] == ends[end] ? given.exposure.demand.values[v] : 0;
        count[end] += side[v] == ends[end] ? 1 : 0;
      }
    }
    for (const int end : {0, 1}) {
      if (!scope.supply.empty() && side[scope.supply[0]] == ends[end])
        demand[end] = count[end] = INFINITY;
    }
    const int out = std::pair(demand[0], count[0]) < std::pair(demand[1], count[1]) ? 0 : 1;
    if (count[out] < static_cast<double>(scope.min_impact)) continue;
    unsigned over = 0;
    for (std::size_t at = 0; at < links.size(); ++at) {
      const auto [a, b, cost] = links[at];
      over |= unsigned{piece[a] == piece[b] && side[a] != side[b]} << at;
    }
    bridges.emplace_back(std::ranges::min(demand) * given.exposure.rate.values[i], over);
  }
  std::vector<std::pair<double, double>> plans;
  for (unsigned set = 0; set < 1U << links.size(); ++set) {
    std::vector<Link> built;
    for (std::size_t at = 0; at < links.size(); ++at) {
      if ((set >> at & 1) != 0) built.push_back(links[at]);
    }
    const bool allowed = std::ranges::all_of(candidates.required,
                                             [&](std::size_t at) { return (set >> at & 1) != 0; });
    double risk = 0;
    for (const auto& [own, over] : bridges) risk += (set & over) == 0 ? own : 0;
    plans.emplace_back(allowed ? total_cost(built) : INFINITY, risk);
  }
  return plans;
}

RiskCase random_risk_case(Random& random) {
  const auto any_costs = [&] { return all_costs[below(random, 4)]; };
  const Costs costs = any_costs();
  RiskCase made{below(random, 3) == 0
                    ? random_problem(random, 2 + below(random, 12), 2, below(random, 10), costs)
                    : as_problem(random_instance(random, 4 + below(random, 10), 8, costs))};
  auto& [network, candidates] = made.problem;
  candidates.links.resize(std::min<std::size_t>(candidates.links.size(), 10));
  for (Link& link : candidates.links) link.cost = random_cost(random, costs);
  const Costs demands = any_costs(), rates = any_costs();
  for (std::size_t v = 0; v < network.node_count(); ++v)
    made.exposure.demand.values.push_back(random_cost(random, demands));
  for (std::size_t i = 0; i < network.edges.size(); ++i)
    made.exposure.rate.values.push_back(random_cost(random, rates));
  Scope& scope = made.options.scope;
  scope.keep_islands = true;  // outage_plans_test.cpp joins them.
  for (NodeId v = 0; v < network.node_count() && scope.supply.size() < 2; ++v) {
    if (below(random, 12) == 0) scope.supply.push_back(v);
  }
  scope.min_impact = below(random, 4) == 0 ? 2 : 0;
  const auto piece = reach_without(network.node_count(), network.edges, SIZE_MAX, scope.supply);
  const std::vector<Link>& links = candidates.links;
  if (!links.empty() && piece[links[0].source] == piece[links[0].target] && below(random, 5) == 0)
    candidates.required = {0};
  return made;
}

double least_risk_within(std::span<const std::pair<double, double>> plans, double budget) {
  double least = INFINITY;
  for (const auto& [cost, risk] : plans) least = cost <= budget ? std::min(least, risk) : least;
  return least;
}

template <class Check>
void for_risk_cases(std::uint64_t seed, int rounds, const Check& check) {
  Random random(seed);
  for (int round = 0; round < rounds && !::testing::Test::HasFailure(); ++round) {
    SCOPED_TRACE(round);
    RiskCase made = random_risk_case(random);
    check(made, all_plans(made), random);
  }
}

#define EXPECT_SAME_RISK(a, b) EXPECT_NEAR(a, b, 2e-9 * (b))

/// The plan is what it says, holds no useless link, and its certificate proves what it should.
void expect_true_plan(const RiskCase& given, std::span<const std::pair<double, double>> plans,
                      const RiskGoal& goal, const Plan& plan) {
  const auto& [network, candidates] = given.problem;
  const Risk& figures = plan.risk.value();
  unsigned set = 0;
  for (std::size_t i = 0; i < plan.links.size(); ++i) {
    set |= 1U << plan.positions[i];
    EXPECT_SAME_RISK(figures.after_links[i], plans[set].second);
  }
  EXPECT_EQ(plan.cost, plans[set].first);
  EXPECT_SAME_RISK(figures.left, plans[set].second);
  EXPECT_SAME_RISK(figures.before, plans[0].second);
  for (const std::size_t at : plan.positions) {
    const auto [cost, risk] = plans[set & ~(1U << at)];
    EXPECT_TRUE(std::isinf(cost) || risk > plans[set].second) << "a useless link";
  }
  const Scope& scope = given.options.scope;
  const Verdict checked =
      verify_risk(network, plan.links, given.exposure, goal, scope, &candidates);
  EXPECT_TRUE(checked.valid);
  EXPECT_EQ(checked.risk->left, figures.left);
  EXPECT_EQ(plan.objective().value, figures.total.value_or(figures.left));
  EXPECT_EQ(plan.gap() == 0, plan.status == Status::optimal);
  if (!plan.proof) return;
  const double certified =
      certified_risk_bound(network, candidates, {.proof = plan.proof}, given.exposure, goal, scope);
  EXPECT_GE(certified, plan.lower_bound * (1 - 1e-9));
  EXPECT_LE(certified, figures.total.value_or(figures.left) * (1 + 1e-12));
}

TEST(Budget, HasTheLeastRiskOfAllPlans) {
  std::uint64_t branches = 0, fixed = 0;
  for_risk_cases(1, 200, [&](RiskCase& given, const auto& plans, Random& random) {
    // Narrow tables send it on to the LP's fixing, and none to branching.
    Tuning tuning;
    if (below(random, 2) == 0) tuning.widest_frontier = below(random, 3);
    if (below(random, 4) == 0) tuning.off = Technique::elimination;
    given.options.certificate = below(random, 3) == 0;
    const double least = std::ranges::min(plans).first;
    const double exactly = plans[below(random, plans.size()) | 1 % plans.size()].first;
    for (const double budget : {least, least + ((exactly - least) * 0.4), exactly, 1e18}) {
      SCOPED_TRACE(budget);
      const Plan result = solve_risk_tuned(given.problem.network, given.problem.candidates,
                                           given.exposure, {budget}, given.options, tuning);
      EXPECT_EQ(result.status, Status::optimal);
      EXPECT_LE(result.cost, budget);
      EXPECT_SAME_RISK(result.risk->left, least_risk_within(plans, budget));
      expect_true_plan(given, plans, {budget}, result);
      branches += effect_of(result.stats, Technique::branching);
      fixed += effect_of(result.stats, Technique::fixing);
    }
  });
  EXPECT_GT(branches, 0U);
  EXPECT_GT(fixed, 0U);
}

// Too large for brute force, and large enough that the greedy plan is seldom the best.
TEST(Budget, ListingFixingAndBranchingAgree) {
  Random random(5);
  std::uint64_t branches = 0, fixed = 0;
  for (int round = 0; round < 12 && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    auto [network, candidates] = as_problem(random_instance(random, 30, 60));
    const double unit = round % 2 == 0 ? 1 : random_cost(random, Costs::fractions);
    for (Link& link : candidates.links)
      link.cost =
          50 + below(random, 50) + (round % 4 == 1 ? random_cost(random, Costs::fractions) : 0);
    Exposure exposure;
    for (std::size_t i = 0; i < network.edges.size(); ++i)
      exposure.rate.values.push_back(1 + (unit * below(random, 9)));
    const RiskGoal goal{100.0 + below(random, 400)};
    const double listed = solve_risk(network, candidates, exposure, goal).risk->left;
    for (const Tuning& tuning :
         {Tuning{.widest_frontier = 3}, Tuning{.off = Technique::elimination}}) {
      const Plan plan = solve_risk_tuned(network, candidates, exposure, goal, {}, tuning);
      EXPECT_EQ(plan.status, Status::optimal);
      EXPECT_SAME_RISK(plan.risk->left, listed);
      branches += effect_of(plan.stats, Technique::branching);
      fixed += effect_of(plan.stats, Technique::fixing);
    }
  }
  EXPECT_GT(branches, 10U);
  EXPECT_GT(fixed, 10U);
}

TEST(Budget, GivesATrueBoundWithNoTime) {
  for_risk_cases(2, 100, [](RiskCase& given, const auto& plans, Random&) {
    given.options.time_limit = 0;
    const double budget = (std::ranges::min(plans).first * 0.7) + (plans.back().first * 0.3) + 1e-9;
    const Plan result = solve_risk(given.problem.network, given.problem.candidates, given.exposure,
                                   {budget}, given.options);
    EXPECT_LE(result.lower_bound, least_risk_within(plans, budget) * (1 + 2e-9));
    expect_true_plan(given, plans, {budget}, result);
  });
}

TEST(RiskPrice, HasTheLeastTotalOfAllPlans) {
  for_risk_cases(3, 150, [](RiskCase& given, const auto& plans, Random& random) {
    given.options.certificate = true;
    const double scale = plans.back().first / (plans[0].second + 1);
    const RiskGoal goal{.price = below(random, 8) * (below(random, 2) == 0 ? scale : 0.1)};
    const Plan result = solve_risk(given.problem.network, given.problem.candidates, given.exposure,
                                   goal, given.options);
    double least = INFINITY;
    for (const auto& [cost, risk] : plans) least = std::min(least, cost + (*goal.price * risk));
    EXPECT_EQ(result.status, Status::optimal);
    EXPECT_SAME_RISK(result.objective().value, least);
    expect_true_plan(given, plans, goal, result);
  });
}

TEST(RiskCurve, HoldsEveryBestPlanIfThereIsRoom) {
  for_risk_cases(4, 100, [](RiskCase& given, const auto& plans, Random&) {
    const Curve curve = risk_curve(given.problem.network, given.problem.candidates, given.exposure,
                                   given.options, 1000);
    std::vector<std::pair<double, double>> points;
    for (const CurvePoint& point : curve.points) {
      EXPECT_EQ(point.status, Status::optimal);
      EXPECT_SAME_RISK(point.risk, least_risk_within(plans, point.cost));
      EXPECT_TRUE(points.empty() ||
                  (points.back().first < point.cost && points.back().second > point.risk));
      points.emplace_back(point.cost, point.risk);
    }
    for (const auto& [cost, risk] : plans) {
      ASSERT_LE(least_risk_within(points, cost), risk * (1 + 2e-9)) << cost;
    }
  });
}

}  // namespace
}  // namespace bridgeless::test
