#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "graph/sorted_order.hpp"
#include "graph/total_cost.hpp"
#include "support/instances.hpp"
#include "tree/cost_grid.hpp"
#include "tree/path_prices.hpp"

namespace bridgeless::test {
namespace {

std::pair<CostGrid, std::vector<double>> on_grid(std::vector<double> costs) {
  std::vector<TreeLink> links(costs.size());
  for (std::size_t i = 0; i < costs.size(); ++i) links[i].cost = costs[i];
  const CostGrid grid = CostGrid::apply(links);
  std::ranges::transform(links, costs.begin(), &TreeLink::cost);
  return {grid, costs};
}

TEST(CostGrid, CountsDecimalsInTheirCommonStep) {
  const auto [grid, steps] = on_grid({3, 0.15, 0, 1.05});
  EXPECT_EQ(steps, (std::vector<double>{20, 1, 0, 7}));
  EXPECT_EQ(grid.restore(27), 4.05);
  EXPECT_TRUE(grid.proves(26.01, 27));
  EXPECT_FALSE(grid.proves(26, 27));
}

TEST(CostGrid, KeepsLargeWholeCostsExact) {
  const auto [grid, steps] = on_grid({1e12, 1e12 + 1});
  EXPECT_FALSE(grid.proves(2e12, 2e12 + 1));
}

TEST(CostGrid, LeavesOtherCostsAlone) {
  for (const std::vector<double>& costs : {std::vector{1.0, 1.0 / 3}, {1e-6, 1e12}, {1e300, 1}}) {
    const auto [grid, steps] = on_grid(costs);
    EXPECT_EQ(steps, costs);
    EXPECT_TRUE(grid.proves(10 - 1e-9, 10));
    EXPECT_FALSE(grid.proves(10 - 1e-7, 10));
  }
}

TEST(PathPrices, KeepSmallPricesFarFromTheRoot) {
  const PathPrices paths(RootedTree({none, 0, 1, 2}), {0, 4e15, 0.2, 0.2});
  EXPECT_TRUE(paths.exceed_cost_of({1, 3, 1, 0, 0.3}));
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
