#include "relax/lasserre.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <map>

#include "bridgeless/bound.hpp"
#include "bridgeless/error.hpp"
#include "relax/potential.hpp"
#include "relax/relaxations.hpp"
#include "support/brute_force.hpp"
#include "support/instances.hpp"
#include "support/matching_runs.hpp"
#include "support/odd_cuts.hpp"
#include "tree/bridge_tree.hpp"

namespace bridgeless {
namespace {

using test::below;

constexpr double sdp_tolerance = 1e-5;

class LasserreTest : public testing::Test {
  void SetUp() override {
    if (!can_solve_lasserre()) GTEST_SKIP() << sdp_engine_problem();
  }
};

std::optional<Lasserre> small_lasserre(const ShadowClosure& closure, unsigned level,
                                       std::size_t limit = 100) {
  LasserreSize size;
  return Lasserre::build(closure, level, limit, size);
}

/// The closure of a random instance whose level 3 is quick, and whose levels are not all alike.
ShadowClosure small_closure(test::Random& random, test::Costs costs) {
  while (true) {
    const Instance instance = test::random_instance(random, 6 + below(random, 4), 7, costs);
    ShadowClosure closure = *shadow_closure(instance, SIZE_MAX);
    const std::optional<Lasserre> model = small_lasserre(closure, 3);
    if (model && model->moments().sets().back().size() > 2) return closure;
  }
}

Instance case_instance(const Example& example) {
  const Network& network = example.network;
  return bridge_tree(bridge_forest(network.node_count(), network.edges), example.candidates.links,
                     CostGrid{}, 0, example.root)
      .instance;
}

/// §4 with nothing left out. Sets of links are masks, and the variables are in their order.
Sdp literal_lasserre(const ShadowClosure& closure, int t) {
  const LinearModel lp0 = lp0_model(closure, costs_of(closure.instance));
  const unsigned links = lp0.costs.size();
  std::map<unsigned, std::int32_t> variable = {{0, Sdp::constant}};
  Sdp sdp;
  for (unsigned set = 1; set < 1U << links; ++set) {
    if (std::popcount(set) > 2 * t + 2) continue;
    variable[set] = static_cast<std::int32_t>(sdp.costs.size());
    sdp.costs.push_back(std::has_single_bit(set) ? lp0.costs[std::countr_zero(set)] : 0);
  }
  // The matrix of a sum of terms, each a set and its coefficient.
  const auto add_matrix = [&](const std::map<unsigned, double>& terms, int order) {
    std::vector<unsigned> rows;
    for (const auto& [set, unused] : variable) {
      if (std::popcount(set) <= order) rows.push_back(set);
    }
    for (std::uint32_t i = 0; i < rows.size(); ++i) {
      for (std::uint32_t j = i; j < rows.size(); ++j) {
        std::map<unsigned, double> sum;
        for (const auto& [set, value] : terms) sum[set | rows[i] | rows[j]] += value;
        for (const auto& [set, value] : sum) {
          const auto block = static_cast<std::uint32_t>(sdp.blocks.size());
          if (value != 0) sdp.entries.push_back({variable.at(set), block, i, j, value});
        }
      }
    }
    sdp.blocks.push_back(static_cast<std::int32_t>(rows.size()));
  };
  add_matrix({{0, 1}}, t + 1);
  for (unsigned id = 0; id < links; ++id) {
    add_matrix({{1U << id, 1}}, t);
    add_matrix({{0, 1}, {1U << id, -1}}, t);
  }
  for (std::size_t row = 0; row < lp0.rows.size(); ++row) {
    const double sign = std::isinf(lp0.rows.upper[row]) ? 1 : -1;
    std::map<unsigned, double> terms = {{0, -sign}};
    for (auto k = lp0.rows.start[row]; k < lp0.rows.start[row + 1]; ++k) {
      terms[1U << lp0.rows.index[k]] = sign;
    }
    add_matrix(terms, t);
  }
  return sdp;
}

/// Whether each block is positive definite once the tolerance is added to its diagonal.
bool is_feasible_sdp_point(const Sdp& sdp, const std::vector<double>& y) {
  std::vector<std::vector<double>> blocks;
  blocks.reserve(sdp.blocks.size());
  for (const std::size_t n : sdp.blocks) blocks.emplace_back(n * n);
  for (const auto& [variable, block, row, column, value] : sdp.entries) {
    blocks[block][(row * sdp.blocks[block]) + column] += value * (variable < 0 ? 1 : y[variable]);
  }
  for (std::size_t b = 0; b < blocks.size(); ++b) {
    double* const a = blocks[b].data();
    const std::size_t n = sdp.blocks[b];
    for (std::size_t k = 0; k < n; ++k) {
      const double pivot = a[(k * n) + k] + sdp_tolerance;
      if (pivot <= 0) return false;
      for (std::size_t i = k + 1; i < n; ++i) {
        const double factor = a[(k * n) + i] / pivot;
        for (std::size_t j = i; j < n && factor != 0; ++j)
          a[(i * n) + j] -= factor * a[(k * n) + j];
      }
    }
  }
  return true;
}

/// The moment of any set of links. An eliminated link is 1 less the others over its bridge.
double extended_moment(const ShadowClosure& closure, const Moments& moments,
                       const std::vector<double>& y, unsigned mask) {
  std::vector<std::pair<unsigned, double>> terms = {{mask, 1}};
  double sum = 0;
  while (!terms.empty()) {
    const auto [term, sign] = terms.back();
    terms.pop_back();
    LinkSet set;
    for (unsigned rest = term; rest != 0; rest &= rest - 1)
      set.push_back(static_cast<LinkId>(std::countr_zero(rest)));
    const auto gone =
        std::ranges::find_if(set, [&](LinkId id) { return moments.number({id}) == none; });
    if (gone == set.end()) {
      const std::uint32_t number = moments.number(set);
      if (number != none) sum += sign * (number == 0 ? 1 : y[number - 1]);
      continue;
    }
    const unsigned others = term ^ (1U << raw(*gone));
    terms.emplace_back(others, sign);
    for (const LinkId id : closure.over[closure.end_bridges[*gone][0]]) {
      if (id != *gone) terms.emplace_back(others | (1U << raw(id)), -sign);
    }
  }
  return sum;
}

TEST_F(LasserreTest, ItsSolutionsSatisfyTheLiteralDefinition) {
  // Two links cross in the middle bridge, which so keeps its slack matrix.
  const Example example = test::parse_example("p-q p-a p-b q-c q-d", "a-c b-d a-b c-d", "a-b c-d");
  const ShadowClosure closure = *shadow_closure(case_instance(example), SIZE_MAX);
  const Lasserre model = *small_lasserre(closure, 1);
  ASSERT_EQ(model.constraints().blocks.size(), 2);
  const Sdp literal = literal_lasserre(closure, 1);

  test::Random random(1);
  for (int round = 0; round < 3; ++round) {
    Sdp sdp = model.sdp(costs_of(closure.instance));
    if (round > 0) {  // Any objective leads to a point on the boundary.
      for (double& cost : sdp.costs) cost = test::random_cost(random, test::Costs::fractions) - 0.5;
    }
    const SdpResult solved = solve_sdp(sdp);
    ASSERT_EQ(solved.outcome, Outcome::optimal) << solved.problem;
    std::vector<double> y;
    double objective = 0;
    for (unsigned set = 1; set < 1U << closure.instance.links.size(); ++set) {
      if (std::popcount(set) > 4) continue;
      y.push_back(extended_moment(closure, model.moments(), solved.values, set));
      objective += literal.costs[y.size() - 1] * y.back();
    }
    EXPECT_TRUE(round > 0 || std::abs(objective - solved.objective) < sdp_tolerance);
    EXPECT_TRUE(is_feasible_sdp_point(literal, y));
    y[0] += 0.01;
    EXPECT_FALSE(is_feasible_sdp_point(literal, y));
  }
}

// The simplified model builds y(δ(leaf)) = 1 in. Here it has to come from the matrices.
TEST_F(LasserreTest, TheLiteralDefinitionGivesTheSameValueAndLemma43) {
  const Example claw = generate_claws(1);
  const ShadowClosure closure = *shadow_closure(case_instance(claw), SIZE_MAX);
  Sdp literal = literal_lasserre(closure, 1);
  const SdpResult least = solve_sdp(literal);
  ASSERT_EQ(least.outcome, Outcome::optimal) << least.problem;
  EXPECT_NEAR(least.objective, small_lasserre(closure, 1)->solve().value, 1e-4);

  std::ranges::fill(literal.costs, 0);  // Now maximise y(δ(leaf)).
  for (unsigned set = 1, variable = 0; set < 64; variable += std::popcount(set++) <= 4) {
    if (std::has_single_bit(set) &&
        std::ranges::count(closure.over[1], static_cast<LinkId>(std::countr_zero(set)))) {
      literal.costs[variable] = -1;
    }
  }
  const SdpResult most = solve_sdp(literal);
  ASSERT_EQ(most.outcome, Outcome::optimal) << most.problem;
  EXPECT_NEAR(most.objective, -1, 1e-4);
}

TEST_F(LasserreTest, LevelsNeverFallAndNeverPassTheOptimum) {
  test::Random random(2);
  int raised = 0;
  for (int round = 0; round < 15; ++round) {
    ShadowClosure closure = small_closure(random, test::all_costs[round % 5]);
    const auto has_gap = [&] {
      return solve_lp0(closure).value < 0.99 * test::optimum(closure.instance);
    };
    while (round % 5 == 0 && !has_gap()) closure = small_closure(random, test::Costs::unit);
    const Sum optimum = test::optimum(closure.instance);
    double last = solve_lp0(closure).value;
    for (unsigned level = 1; level <= 3; ++level) {
      const Relaxed relaxed = small_lasserre(closure, level)->solve();
      ASSERT_EQ(relaxed.outcome, Outcome::optimal) << relaxed.problem;
      EXPECT_GE(relaxed.value, last - (sdp_tolerance * optimum));
      EXPECT_LE(relaxed.lower_bound, optimum);
      EXPECT_NEAR(relaxed.lower_bound, relaxed.value, sdp_tolerance * optimum);
      raised += relaxed.value > last + (0.01 * optimum);
      last = relaxed.value;
    }
  }
  EXPECT_GE(raised, 3);
}

/// The most that y / (1 + ε) exceeds a bound (|W| − 1) / 2 of the leaves' matching polytope.
double odd_set_excess(const Instance& instance, const Shares& y, double epsilon) {
  unsigned leaves = 0;
  for (Node v = 0; v < instance.tree.size(); ++v) leaves |= instance.tree.is_leaf(v) ? 1U << v : 0;
  double excess = 0;
  for (const unsigned set : test::odd_masks(instance)) {
    if ((set & ~leaves) != 0) continue;
    double inside = 0;
    for (const LinkId id : y.ids()) {
      inside += ((set >> instance.links[id].u) & (set >> instance.links[id].v) & 1) * y[id];
    }
    excess = std::max(excess, (inside / (1 + epsilon)) - ((std::popcount(set) - 1) / 2.0));
  }
  return excess;
}

void expect_lemmas_43_44_51(const ShadowClosure& closure, unsigned t) {
  const Instance& instance = closure.instance;
  const RootedTree& tree = instance.tree;
  const Relaxed relaxed = small_lasserre(closure, t)->solve();
  ASSERT_EQ(relaxed.outcome, Outcome::optimal) << relaxed.problem;
  const Shares& y = relaxed.x;

  for (Node leaf = 0; leaf < tree.size(); ++leaf) {
    if (!tree.is_leaf(leaf)) continue;
    // Up the chain of only children.
    for (Node v = leaf; v != 0 && tree.end(v) == leaf + 1; --v) {
      double over = 0;
      for (const LinkId a : closure.over[v]) {
        over += y[a];
        for (const LinkId b : closure.over[v]) EXPECT_TRUE(closure.overlap(a, b));
      }
      EXPECT_NEAR(over, 1, sdp_tolerance);
    }
  }
  const double epsilon = 1.0 / (2 * (t - 1));
  EXPECT_GE(std::ranges::min(y), -sdp_tolerance);
  EXPECT_LE(odd_set_excess(instance, y, epsilon), sdp_tolerance);
  EXPECT_GE((1.5 + epsilon) * std::reduce(y.begin(), y.end()), potential(instance, y));
}

TEST_F(LasserreTest, Lemmas43And44And51Hold) {
  for (const char* name : {"claws-2", "five-cycle"}) {
    expect_lemmas_43_44_51(*shadow_closure(case_instance(test::load_example(name)), SIZE_MAX), 3);
  }
  test::Random random(3);
  for (unsigned round = 0; round < 12; ++round) {  // They hold whatever the objective is.
    expect_lemmas_43_44_51(small_closure(random, test::all_costs[round % 3]), 2 + (round % 2));
  }
}

TEST(Lp0, BreaksLemma44OnAClawAndLemma51OnLongClaws) {
  const ShadowClosure claw = *shadow_closure(case_instance(generate_claws(1)), SIZE_MAX);
  EXPECT_NEAR(odd_set_excess(claw.instance, solve_lp0(claw).x, 0.25), 0.2, 1e-9);

  const Example claws = generate_claws(30);
  const Bound lp0 = bound(claws.network, claws.candidates,
                          {.relaxation = Relaxation::overlap, .root = claws.root});
  EXPECT_EQ(lp0.value, (1.5 * 30) + 1);
  EXPECT_EQ(lp0.potential, (2.5 * 30) + 1);
  EXPECT_LT((1.5 + 0.125) * lp0.value, lp0.potential);
}

TEST_F(LasserreTest, Theorem61ThePotentialOfLevel3PaysForThePlan) {
  int checked = 0;
  for (std::uint64_t seed = 0; checked < 15; ++seed) {
    ASSERT_LT(seed, 2000);
    const Example example = generate_random(6 + (seed % 4), seed, true);
    if (!small_lasserre(*shadow_closure(case_instance(example), SIZE_MAX), 3)) continue;
    ++checked;
    const Bound level3 =
        bound(example.network, example.candidates,
              {.relaxation = Relaxation::lasserre, .level = 3, .root = example.root});
    const Plan plan = test::run_example(example, Method::cheriyan_gao).plan;
    EXPECT_LE(plan.links.size(), *level3.potential + sdp_tolerance);
    EXPECT_LE(*level3.potential, (1.5 + 0.25) * level3.value);
  }
}

TEST(Moments, TheEstimateIsNearTheCount) {
  const ShadowClosure closure = *shadow_closure(case_instance(generate_claws(4)), SIZE_MAX);
  LasserreSize exact, estimated;
  ASSERT_TRUE(Lasserre::build(closure, 1, 5000, exact));
  ASSERT_FALSE(Lasserre::build(closure, 1, 10, estimated));
  EXPECT_NEAR(estimated.moments, exact.moments, 0.05 * exact.moments);
  const auto count = static_cast<std::size_t>(exact.moments);
  EXPECT_TRUE(Lasserre::build(closure, 1, count, exact));
  EXPECT_FALSE(Lasserre::build(closure, 1, count - 1, exact));
}

TEST_F(LasserreTest, AnSdpWithNoOptimumFails) {
  // y ≥ 1 and y ≤ 0.
  const Sdp sdp{{1}, 0, {-2}, {{0, 0, 0, 0, 1}, {Sdp::constant, 0, 0, 0, -1}, {0, 0, 1, 1, -1}}};
  const SdpResult result = solve_sdp(sdp);
  EXPECT_EQ(result.outcome, Outcome::failed);
  EXPECT_NE(result.problem.find("did not converge"), std::string::npos);
  EXPECT_EQ(solve_sdp(sdp, {.stop = [] { return true; }}).outcome, Outcome::stopped);
}

}  // namespace
}  // namespace bridgeless
