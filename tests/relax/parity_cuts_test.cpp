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
  const Instance instance =
      named_instance(RootedTree({none, 0}), ByLink<TreeLink>(columns, {0, 1}));
  const auto meets = [](const Row& row, const std::vector<double>& values) {
    double sum = 0;
    for (const auto [column, value] : row.entries) sum += value * values[column];
    return sum >= row.rhs;
  };
  int found = 0;
  int with_new_terms = 0;
  for (int round = 0; round < 8000; ++round) {
    Shares x(columns);
    for (double& value : x) value = below(random, 3) / 2.0;
    if (std::reduce(x.begin(), x.end()) < 1) continue;
    std::vector<SharedRow> rows;
    while (rows.size() < 4) {
      Row row{Row::Kind::cut};
      double sum = 0;
      for (const LinkId id : x.ids()) {
        const auto value = static_cast<std::int32_t>(below(random, 3));
        if (value > 0) row.entries.push_back({raw(id), value});
        sum += value * x[id];
      }
      row.rhs = static_cast<std::int64_t>(std::floor(sum));
      rows.push_back(std::make_shared<const Row>(row));
    }
    for (const Row& cut : ParityCuts(instance).separate(rows, x, 10)) {
      ++found;
      with_new_terms += cut.rank > 1 ? 1 : 0;
      ASSERT_FALSE(meets(cut, x));
      // Any link covers the one bridge.
      for (std::uint32_t code = 1; code < 1U << columns; ++code) {
        std::vector<double> whole(columns);
        for (std::uint32_t j = 0; j < columns; ++j) whole[j] = (code >> j) & 1;
        const auto holds = [&](const SharedRow& row) { return meets(*row, whole); };
        ASSERT_TRUE(meets(cut, whole) || !std::ranges::all_of(rows, holds)) << round;
      }
    }
  }
  EXPECT_GT(found, 50);
  EXPECT_GT(with_new_terms, 10);
}

}  // namespace
}  // namespace bridgeless::test
