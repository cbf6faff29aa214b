#include "relax/parity_cuts.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "support/instances.hpp"

namespace bridgeless::test {
namespace {

TEST(ParityCuts, AreViolatedAndCutOffNoWholeSolution) {
  Random random(1);
  constexpr std::uint32_t columns = 6;
  // Five links over one bridge, and then its surplus.
  const Instance instance =
      named_instance(RootedTree({none, 0}), ByLink<TreeLink>(columns - 1, {0, 1}));
  const auto meets = [](const Row& row, const std::vector<double>& values) {
    double sum = 0;
    for (const auto [column, value] : row.entries) sum += value * values[column];
    return row.kind == Row::Kind::balance ? sum == row.rhs : sum >= row.rhs;
  };
  int found = 0;
  for (int round = 0; round < 300; ++round) {
    Shares x(columns - 1);
    for (double& value : x) value = below(random, 3) / 2.0;
    std::vector<double> point = x;
    if (point.emplace_back(std::reduce(x.begin(), x.end()) - 1) < 0) continue;
    std::vector<SharedRow> rows;
    while (rows.size() < 4) {
      Row row{Row::Kind::cut};
      double sum = 0;
      for (std::uint32_t j = 0; j < columns; ++j) {
        row.entries.push_back({j, static_cast<std::int32_t>(below(random, 4)) - 1});
        sum += row.entries.back().value * point[j];
      }
      row.rhs = static_cast<std::int64_t>(std::floor(sum));
      if (sum == row.rhs && below(random, 3) == 0) row.kind = Row::Kind::balance;
      rows.push_back(std::make_shared<const Row>(row));
    }
    for (const Row& cut : parity_cuts(instance, rows, x, 10)) {
      ++found;
      ASSERT_FALSE(meets(cut, point));
      // The last variable goes up to 3.
      for (std::uint32_t code = 0; code < 2U << columns; ++code) {
        std::vector<double> whole(columns, code >> (columns - 1));
        for (std::uint32_t j = 0; j + 1 < columns; ++j) whole[j] = (code >> j) & 1;
        const auto holds = [&](const SharedRow& row) { return meets(*row, whole); };
        ASSERT_TRUE(meets(cut, whole) || !std::ranges::all_of(rows, holds)) << round;
      }
    }
  }
  EXPECT_GT(found, 50);
}

}  // namespace
}  // namespace bridgeless::test
