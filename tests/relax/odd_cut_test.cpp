#include <gtest/gtest.h>

#include <cmath>

#include "relax/odd_cuts.hpp"
#include "relax/relaxations.hpp"
#include "support/brute_force.hpp"
#include "support/instances.hpp"
#include "support/odd_cuts.hpp"

namespace bridgeless {
namespace {

using test::below;

std::vector<BridgeId> random_odd_cut(test::Random& random, const Instance& instance) {
  std::vector<BridgeId> cut;
  while (cut.size() % 2 == 0) {
    cut.clear();
    for (const BridgeId v : instance.tree.bridges()) {
      if (below(random, 2) == 0) cut.push_back(v);
    }
  }
  return cut;
}

TEST(OddCut, CoefficientsMatchThePaths) {
  test::Random random(1);
  for (int round = 0; round < 200; ++round) {
    const Instance instance = test::random_instance(random, 2 + below(random, 20), 20);
    const ByLink<unsigned> paths = test::path_masks(instance);
    CutSides sides(instance);
    for (int repeat = 0; repeat < 3; ++repeat) {
      const std::vector<BridgeId> cut = random_odd_cut(random, instance);
      const Row row = sides.odd_cut(cut);
      // With each surplus written out, the row is twice the covering row.
      ByLink<int> twice(paths.size());
      std::int64_t rhs = row.rhs;
      for (const auto [column, value] : row.entries) {
        if (column < paths.size()) {
          twice.at(column) += value;
          continue;
        }
        rhs += value;
        for (const LinkId id : paths.ids())
          twice[id] += (paths[id] >> (column - paths.size() + 1) & 1) != 0 ? value : 0;
      }
      ASSERT_EQ(rhs, cut.size() + 1);
      for (const LinkId id : paths.ids()) {
        const unsigned shared = paths[id] & test::bridge_mask(cut);
        ASSERT_EQ(twice[id], 2 * test::half_up(shared));
        ASSERT_EQ(std::ranges::count(row.entries, raw(id), &Row::Entry::column),
                  std::popcount(shared) % 2);
      }
    }
  }
}

/// A fractional cover with many tight bridges, and not a vertex.
Shares minimal_fractional_cover(test::Random& random, const Instance& instance) {
  Shares x(instance.links.size(), 1);
  const std::vector<std::int32_t> count = crossing_counts(instance);
  std::vector<double> covered(count.begin(), count.end());
  for (std::size_t step = 0; step < 12 * x.size(); ++step) {
    const LinkId id{below(random, x.size())};
    double spare = std::min(x[id], 0.125);
    instance.for_path(instance.links[id], [&](Node v) { spare = std::min(spare, covered[v] - 1); });
    instance.for_path(instance.links[id], [&](Node v) { covered[v] -= spare; });
    x[id] -= spare;
  }
  return x;
}

TEST(OddCut, SeparationFindsAMostViolatedCutAndNoOtherKind) {
  test::Random random(2);
  int violated = 0;
  for (int round = 0; round < 1000; ++round) {
    const Instance instance = test::random_instance(random, 4 + below(random, 6), 10);
    const ByLink<unsigned> paths = test::path_masks(instance);
    const Shares x = minimal_fractional_cover(random, instance);
    const auto violation = [&](unsigned cut) {
      double left = test::half_up(cut);
      for (const LinkId id : x.ids()) left -= test::half_up(paths[id] & cut) * x[id];
      return left;
    };
    const auto worst_of = [&](const std::vector<Row>& rows) {
      double worst = 0;
      for (const Row& row : rows) {
        const std::vector<BridgeId>& cut = row.edges;
        EXPECT_EQ(cut.size() % 2, 1);
        EXPECT_TRUE(std::ranges::is_sorted(cut));
        EXPECT_GT(violation(test::bridge_mask(cut)), 0);
        worst = std::max(worst, violation(test::bridge_mask(cut)));
      }
      return worst;
    };
    double worst = 0;
    for (const unsigned cut : test::odd_masks(instance)) worst = std::max(worst, violation(cut));
    ASSERT_EQ(worst_of(odd_cuts(instance, x)), worst);
    violated += worst > 0;
  }
  EXPECT_GT(violated, 100);
}

TEST(Prices, AnyPricesGiveATrueBoundAndTheirReducedCosts) {
  test::Random random(3);
  for (int round = 0; round < 500; ++round) {
    const test::Costs costs = test::all_costs[round % 5];
    const Instance instance = test::random_instance(random, 2 + below(random, 8), 8, costs);
    const auto price = [&] {
      return instance.links.at(below(random, instance.links.size())).cost / (1 + below(random, 30));
    };
    Prices prices{static_cast<int>(below(random, 3)), {0}};
    std::vector<std::pair<unsigned, Sum>> rows;
    for (const BridgeId v : instance.tree.bridges())
      rows.emplace_back(1U << v, prices.bridges.emplace_back(price()));
    for (auto count = below(random, 3); count > 0; --count) {
      const auto row =
          std::make_shared<const Row>(CutSides(instance).odd_cut(random_odd_cut(random, instance)));
      rows.emplace_back(test::bridge_mask(row->edges),
                        2 * prices.rows.emplace_back(row, price()).second);
    }

    const PricedBound bound(instance, prices);
    const ByLink<unsigned> paths = test::path_masks(instance);
    Sum expected = 0;
    for (const auto& [cut, amount] : rows) expected += amount * test::half_up(cut);
    for (const LinkId id : paths.ids()) {
      Sum reduced = instance.links[id].cost << prices.shift;
      for (const auto& [cut, amount] : rows) reduced -= amount * test::half_up(paths[id] & cut);
      ASSERT_EQ(bound.reduced[id], reduced);
      expected += std::min<Sum>(reduced, 0);
    }
    ASSERT_EQ(bound.ticks, expected);
    ASSERT_GE(bound.value() << prices.shift, expected);
    ASSERT_LE(bound.value(), test::optimum(instance));
  }
}

TEST(Prices, WildPricesGiveNoFalseBound) {
  test::Random random(4);
  const double wild[] = {-1, 0, 0.5, 5e-324, 1e308, 1e17, infinity, -infinity, std::nan("")};
  for (int round = 0; round < 300; ++round) {
    const Instance instance =
        test::random_instance(random, 2 + below(random, 3), 3, test::all_costs[round % 5]);
    Prices prices = Prices::none_for(instance, round % 2 == 0);
    const auto price = [&] { return prices.ticks(wild[below(random, 9)]); };
    const Row row = CutSides(instance).odd_cut(random_odd_cut(random, instance));
    prices.rows.emplace_back(std::make_shared<const Row>(row), price());
    for (const BridgeId v : instance.tree.bridges()) prices.bridges[v] = price();
    const Sum bound = PricedBound(instance, prices).value();
    ASSERT_TRUE(0 <= bound && bound <= test::optimum(instance));
  }
}

TEST(Prices, KeepSmallPricesBelowADearBridge) {
  constexpr Cost dear = Cost{1} << 53;
  const Instance path =
      test::named_instance(RootedTree({none, 0, 1, 2}), {{0, 1, 0, {}, dear}, {1, 3, 0, {}, 3}});
  const PricedBound bound(path, {0, {0, dear, 2, 2}});
  EXPECT_EQ(bound.reduced.back(), -1);
  EXPECT_EQ(bound.value(), dear + 3);
}

TEST(CutLp, EqualsTheExplicitModels) {
  test::Random random(5);
  int raised = 0;
  for (int round = 0; round < 250; ++round) {
    const test::Costs costs = test::all_costs[round % 5];
    const Instance instance = test::random_instance(random, 2 + below(random, 8), 10, costs);
    const Sum optimum = test::optimum(instance);
    const auto value = [&](bool odd) {
      const PricedRelaxation lp = solve_cut_lp(instance, odd);
      EXPECT_EQ(lp.outcome, Outcome::optimal);
      EXPECT_LE(lp.priced.value(), optimum);
      EXPECT_NEAR(lp.lower_bound, lp.value, 1e-9 * optimum);
      EXPECT_NEAR(lp.lower_bound, test::explicit_odd_cut_value(instance, odd ? 32 : 1),
                  1e-6 * test::cost_unit(instance));
      return lp.value;
    };
    raised += value(true) > value(false) * 1.001;
  }
  EXPECT_GT(raised, 5);
}

TEST(CutRelaxation, IsATrueBoundWhereverItStops) {
  test::Random random(6);
  Instance instance = test::random_instance(random, 60, 90);
  for (int draw = 0; draw < 20 && solve_cut_lp(instance, true).cuts == 0; ++draw) {
    instance = test::random_instance(random, 60, 90);
  }
  const PricedRelaxation full = solve_cut_lp(instance, true);
  ASSERT_EQ(full.outcome, Outcome::optimal);
  ASSERT_GT(full.cuts, 0);
  PricedRelaxation cut_short;
  for (int allowed = 0; cut_short.outcome != Outcome::optimal; allowed += 1 + (allowed / 20)) {
    int polls = 0;
    cut_short = solve_cut_lp(instance, true, {.stop = [&] { return ++polls > allowed; }});
    ASSERT_EQ(cut_short.outcome, polls > allowed ? Outcome::stopped : Outcome::optimal);
    ASSERT_LE(cut_short.lower_bound, full.value + 1e-9);
    if (cut_short.lower_bound == 0) continue;
    ASSERT_DOUBLE_EQ(cut_short.lower_bound,
                     PricedBound(instance, *cut_short.priced.prices).estimate());
  }
}

}  // namespace
}  // namespace bridgeless
