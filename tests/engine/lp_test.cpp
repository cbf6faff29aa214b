#include "engine/lp.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <numeric>
#include <random>
#include <thread>

namespace bridgeless {
namespace {

using testing::DoubleNear;
using testing::Each;
using testing::Pointwise;

/// Vertex cover with unit costs.
Lp vertex_cover_lp(std::size_t nodes, const std::vector<std::pair<int, int>>& edges) {
  Lp lp;
  SparseBatch columns, rows;
  for (std::size_t v = 0; v < nodes; ++v) columns.close(0, 1);
  lp.add_columns(std::vector<double>(nodes, 1), columns);
  for (const auto& [u, v] : edges) {
    rows.add(u, 1);
    rows.add(v, 1);
    rows.close(1, infinity);
  }
  lp.add_rows(rows);
  return lp;
}

Lp cycle_cover_lp(int nodes) {
  std::vector<std::pair<int, int>> edges(nodes);
  for (int v = 0; v < nodes; ++v) edges[v] = {v, (v + 1) % nodes};
  return vertex_cover_lp(nodes, edges);
}

Lp hard_cover_lp() {
  std::mt19937 random(1);
  std::vector<std::pair<int, int>> edges;
  for (int u = 0; u < 200; ++u) {
    for (int v = 0; v < u; ++v) {
      if (random() % 20 == 0) edges.emplace_back(u, v);
    }
  }
  return vertex_cover_lp(200, edges);
}

TEST(Lp, GivesValuesAndDuals) {
  EXPECT_EQ(lp_engine_problem(), "");
  Lp lp = cycle_cover_lp(5);
  ASSERT_EQ(lp.solve(), Outcome::optimal);
  EXPECT_NEAR(lp.objective(), 2.5, 1e-9);
  const std::vector<double> halves(5, 0.5);
  EXPECT_THAT(halves, Pointwise(DoubleNear(1e-9), lp.values()));
  EXPECT_THAT(halves, Pointwise(DoubleNear(1e-9), lp.row_duals()));
  const std::int64_t first = lp.iterations();
  EXPECT_GT(first, 0);
  ASSERT_EQ(lp.solve(), Outcome::optimal);
  EXPECT_EQ(lp.iterations(), first);
}

TEST(Lp, FollowsChanges) {
  Lp lp = cycle_cover_lp(5);
  SparseBatch row;
  for (int v = 0; v < 5; ++v) row.add(v, 1);
  row.close(3, infinity);
  lp.add_rows(row);
  ASSERT_EQ(lp.solve(), Outcome::optimal);
  EXPECT_NEAR(lp.objective(), 3, 1e-9);
  lp.delete_rows(std::vector{0, 5});
  EXPECT_EQ(lp.rows(), 4);
  ASSERT_EQ(lp.solve(), Outcome::optimal);
  EXPECT_NEAR(lp.objective(), 2, 1e-9);
  lp.set_column_bounds(1, 0, 0);
  lp.set_column_bounds(2, 0, 0);
  EXPECT_EQ(lp.solve(), Outcome::infeasible);
}

TEST(Lp, SolvesAModelWithNoColumnsOnlyIfItHasNoRows) {
  Lp lp;
  EXPECT_EQ(lp.solve(), Outcome::optimal);
  SparseBatch row;
  row.close(1, infinity);
  lp.add_rows(row);
  EXPECT_EQ(lp.solve(), Outcome::failed);
}

TEST(Lp, FailsAfterARefusedChange) {
  Lp lp = cycle_cover_lp(3);
  SparseBatch row;
  row.add(7, 1);
  row.close(1, infinity);
  lp.add_rows(row);
  EXPECT_EQ(lp.solve(), Outcome::failed);
}

TEST(Lp, StopsAtEachLimitAndGoesOn) {
  Lp lp = hard_cover_lp();
  EXPECT_EQ(lp.solve({.seconds = 0}), Outcome::stopped);
  EXPECT_EQ(lp.solve({.iterations = 5}), Outcome::stopped);
  EXPECT_EQ(lp.solve({.iterations = 5}), Outcome::stopped);
  EXPECT_EQ(lp.iterations(), 10);
  EXPECT_GT(std::reduce(lp.row_duals().begin(), lp.row_duals().end()), 0);
  int polls = 0;
  EXPECT_EQ(lp.solve({.stop = [&] { return ++polls > 5; }}), Outcome::stopped);
  EXPECT_EQ(lp.solve({.iterations = 5}), Outcome::stopped);
  ASSERT_EQ(lp.solve({.stop = [] { return false; }}), Outcome::optimal);
  EXPECT_NEAR(lp.objective(), 100, 1e-6);
}

TEST(Lp, SolvesOnSeveralThreadsAtOnce) {
  std::vector<int> right(4);
  {
    std::vector<std::jthread> threads;
    threads.reserve(right.size());
    for (int& count : right) {
      threads.emplace_back([&count] {
        Lp kept = cycle_cover_lp(9);
        for (int n = 3; n < 43; n += 2) {
          Lp lp = cycle_cover_lp(n);
          count += lp.solve() == Outcome::optimal && lp.objective() == n / 2.0 &&
                   kept.solve() == Outcome::optimal;
        }
      });
    }
  }
  EXPECT_THAT(right, Each(20));
}

}  // namespace
}  // namespace bridgeless
