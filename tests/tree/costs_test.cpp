#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "graph/sorted_order.hpp"
#include "graph/total_cost.hpp"
#include "support/instances.hpp"
#include "tree/cost_grid.hpp"

namespace bridgeless::test {
namespace {

std::pair<CostGrid, std::vector<Cost>> on_grid(const std::vector<double>& costs,
                                               double plan_cost = INFINITY) {
  std::vector<Link> links(costs.size());
  for (std::size_t i = 0; i < costs.size(); ++i) links[i].cost = costs[i];
  const CostGrid grid = CostGrid::fit(links, costs.size(), plan_cost);
  std::vector<Cost> steps(costs.size());
  std::ranges::transform(costs, steps.begin(), [&](double cost) { return grid.steps(cost); });
  return {grid, steps};
}

TEST(CostGrid, CountsDecimalsInTheirCommonStep) {
  const auto [grid, steps] = on_grid({3, 0.15, 0, 1.05});
  EXPECT_EQ(steps, (std::vector<Cost>{20, 1, 0, 7}));
  EXPECT_EQ(grid.restore(27), 4.05);
  EXPECT_TRUE(grid.exact);
}

TEST(CostGrid, KeepsLargeWholeCostsExact) {
  const auto [grid, steps] = on_grid({1e12, 1e12 + 1});
  EXPECT_EQ(steps, (std::vector<Cost>{1'000'000'000'000, 1'000'000'000'001}));
  EXPECT_TRUE(grid.exact);
}

TEST(CostGrid, FindsAnyCommonFactor) {
  for (const double factor : {1.0 / 7, 1.0 / 13, 1e6 * std::numbers::pi, 1e-200, 1e200}) {
    EXPECT_EQ(on_grid({6 * factor, 1001 * factor, 0, 15 * factor}).second,
              (std::vector<Cost>{6, 1001, 0, 15}));
  }
}

TEST(CostGrid, CapsWhatIsFarAboveAPlanToKeepSmallCosts) {
  for (const std::vector<double>& costs : {std::vector{1e-6, 1e12}, {1, 1e300}}) {
    EXPECT_TRUE(on_grid(costs).first.coarse);
    const auto [grid, steps] = on_grid(costs, costs[0]);
    EXPECT_EQ(grid.restore(steps[0]), costs[0]);
    EXPECT_GT(steps[1], 2 * steps[0]);
  }
}

TEST(CostGrid, NeverRoundsUpAndLosesLittleUnlessItSaysSo) {
  Random random(1);
  for (int round = 0; round < 2000; ++round) {
    const double factor = round % 2 == 0 ? 1 : std::pow(1.37, below(random, 4000) - 2000.0);
    std::vector<double> costs(1 + below(random, 5));
    for (double& cost : costs) cost = factor * random_cost(random, all_costs[round % 5]);
    const auto [grid, steps] = on_grid(costs);
    for (std::size_t i = 0; i < costs.size(); ++i) {
      ASSERT_LE(grid.restore(steps[i]), costs[i]) << round;
      ASSERT_TRUE(grid.coarse || grid.restore(steps[i]) >= costs[i] * (1 - 2e-10)) << round;
    }
  }
}

TEST(TotalCost, SumsDecimalsAsWritten) {
  EXPECT_EQ(total_cost(std::vector<Link>{{0, 1, 0.1}, {0, 1, 0.2}}), 0.3);
  EXPECT_EQ(total_cost(std::vector<Link>{{0, 1, 9e15}, {0, 1, 1}}), 9e15 + 1);
}

TEST(SortedOrder, AgreesWithAStableSort) {
  Random random(1);
  for (const Costs costs : all_costs) {
    for (const std::size_t size : {0, 20, 2000}) {
      std::vector<double> keys(size);
      for (double& key : keys) key = random_cost(random, costs);
      std::vector<std::uint32_t> expected(size);
      std::iota(expected.begin(), expected.end(), 0U);
      std::ranges::stable_sort(expected, {}, [&](std::uint32_t i) { return keys[i]; });
      EXPECT_EQ(sorted_order(keys), expected);
    }
  }
}

}  // namespace
}  // namespace bridgeless::test
