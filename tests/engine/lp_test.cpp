#include "engine/lp.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <memory>
#include <numeric>
#include <random>
#include <thread>

#include "engine/dual_simplex.hpp"
#include "support/instances.hpp"

namespace bridgeless {
namespace {

using testing::DoubleNear;
using testing::Each;
using testing::Pointwise;

using Lp = std::unique_ptr<LpEngine>;
using MakeLp = Lp (*)();

Lp own_lp() { return std::make_unique<DualSimplex>(); }

class EachEngine : public testing::TestWithParam<MakeLp> {};
INSTANTIATE_TEST_SUITE_P(Lp, EachEngine, testing::Values(highs_lp, own_lp), [](const auto& each) {
  return each.index == 0 ? "Highs" : "DualSimplex";
});

/// Vertex cover with unit costs.
Lp vertex_cover_lp(MakeLp make, std::size_t nodes, const std::vector<std::pair<int, int>>& edges) {
  Lp lp = make();
  SparseBatch columns, rows;
  for (std::size_t v = 0; v < nodes; ++v) columns.close(0, 1);
  lp->add_columns(std::vector<double>(nodes, 1), columns);
  for (const auto& [u, v] : edges) {
    rows.add(u, 1);
    rows.add(v, 1);
    rows.close(1, infinity);
  }
  lp->add_rows(rows);
  return lp;
}

Lp cycle_cover_lp(MakeLp make, int nodes) {
  std::vector<std::pair<int, int>> edges(nodes);
  for (int v = 0; v < nodes; ++v) edges[v] = {v, (v + 1) % nodes};
  return vertex_cover_lp(make, nodes, edges);
}

Lp hard_cover_lp(MakeLp make) {
  std::mt19937 random(1);
  std::vector<std::pair<int, int>> edges;
  for (int u = 0; u < 200; ++u) {
    for (int v = 0; v < u; ++v) {
      if (random() % 20 == 0) edges.emplace_back(u, v);
    }
  }
  return vertex_cover_lp(make, 200, edges);
}

TEST_P(EachEngine, GivesValuesAndDuals) {
  EXPECT_EQ(highs_problem(), "");
  const Lp lp = cycle_cover_lp(GetParam(), 5);
  ASSERT_EQ(lp->solve({}), Outcome::optimal);
  EXPECT_NEAR(lp->objective(), 2.5, 1e-9);
  const std::vector<double> halves(5, 0.5);
  EXPECT_THAT(halves, Pointwise(DoubleNear(1e-9), lp->values()));
  EXPECT_THAT(halves, Pointwise(DoubleNear(1e-9), lp->row_duals()));
  const std::int64_t first = lp->iterations();
  EXPECT_GT(first, 0);
  ASSERT_EQ(lp->solve({}), Outcome::optimal);
  EXPECT_EQ(lp->iterations(), first);
}

TEST_P(EachEngine, FollowsChanges) {
  const Lp lp = cycle_cover_lp(GetParam(), 5);
  SparseBatch row;
  for (int v = 0; v < 5; ++v) row.add(v, 1);
  row.close(3, infinity);
  lp->add_rows(row);
  ASSERT_EQ(lp->solve({}), Outcome::optimal);
  EXPECT_NEAR(lp->objective(), 3, 1e-9);
  lp->delete_rows(std::vector{0, 5});
  ASSERT_EQ(lp->solve({}), Outcome::optimal);
  EXPECT_NEAR(lp->objective(), 2, 1e-9);
  EXPECT_EQ(lp->row_duals().size(), 4);
  lp->set_column_bounds(1, 0, 0);
  lp->set_column_bounds(2, 0, 0);
  EXPECT_EQ(lp->solve({}), Outcome::infeasible);
}

TEST(HighsLp, SolvesAModelWithNoColumnsOnlyIfItHasNoRows) {
  const Lp lp = highs_lp();
  EXPECT_EQ(lp->solve({}), Outcome::optimal);
  SparseBatch row;
  row.close(1, infinity);
  lp->add_rows(row);
  EXPECT_EQ(lp->solve({}), Outcome::failed);
}

TEST(HighsLp, FailsAfterARefusedChange) {
  const Lp lp = cycle_cover_lp(highs_lp, 3);
  SparseBatch row;
  row.add(7, 1);
  row.close(1, infinity);
  lp->add_rows(row);
  EXPECT_EQ(lp->solve({}), Outcome::failed);
}

TEST_P(EachEngine, StopsAtEachLimitAndGoesOn) {
  const Lp lp = hard_cover_lp(GetParam());
  EXPECT_EQ(lp->solve({.seconds = 0}), Outcome::stopped);
  EXPECT_EQ(lp->solve({.iterations = 5}), Outcome::stopped);
  EXPECT_EQ(lp->solve({.iterations = 5}), Outcome::stopped);
  EXPECT_EQ(lp->iterations(), 10);
  EXPECT_GT(std::reduce(lp->row_duals().begin(), lp->row_duals().end()), 0);
  int polls = 0;
  EXPECT_EQ(lp->solve({.stop = [&] { return ++polls > 1; }}), Outcome::stopped);
  EXPECT_EQ(lp->solve({.iterations = 5}), Outcome::stopped);
  ASSERT_EQ(lp->solve({.stop = [] { return false; }}), Outcome::optimal);
  EXPECT_NEAR(lp->objective(), 100, 1e-6);
}

TEST(DualSimplex, StopsOnceItsObjectiveIsHighEnough) {
  const Lp lp = hard_cover_lp(own_lp);
  ASSERT_EQ(lp->solve({.enough = 90}), Outcome::stopped);
  EXPECT_GT(lp->objective(), 90);
  EXPECT_LT(lp->objective(), 95);
  ASSERT_EQ(lp->solve({.enough = 101}), Outcome::optimal);
  EXPECT_NEAR(lp->objective(), 100, 1e-6);
}

TEST_P(EachEngine, SolvesOnSeveralThreadsAtOnce) {
  std::vector<int> right(4);
  {
    std::vector<std::jthread> threads;
    threads.reserve(right.size());
    for (int& count : right) {
      threads.emplace_back([&count] {
        const Lp kept = cycle_cover_lp(GetParam(), 9);
        for (int n = 3; n < 43; n += 2) {
          const Lp lp = cycle_cover_lp(GetParam(), n);
          count += lp->solve({}) == Outcome::optimal && lp->objective() == n / 2.0 &&
                   kept->solve({}) == Outcome::optimal;
        }
      });
    }
  }
  EXPECT_THAT(right, Each(20));
}

/// One random LP, held by HiGHS and by two dual simplex engines, of which one also guesses.
class ChangingLp {
 public:
  explicit ChangingLp(std::uint64_t seed) : random_(seed) {
    add_columns(5 + draw(30));
    add_rows(1 + draw(25));
  }

  void change() {
    const std::uint32_t kind = draw(6);
    if (kind == 0) add_columns(1 + draw(3));
    if (kind == 1) add_rows(1 + draw(3));
    if (kind == 2 && rhs_.size() > 2) {
      const std::vector row = {static_cast<std::int32_t>(draw(rhs_.size()))};
      rhs_.erase(rhs_.begin() + row[0]);
      for (LpEngine* lp : all_) lp->delete_rows(row);
    }
    if (kind == 3) {
      const std::size_t j = draw(costs_.size());
      const double lower = draw(2);
      bounds_[j] = {lower, lower + draw(2)};
      for (LpEngine* lp : all_) lp->set_column_bounds(j, bounds_[j].first, bounds_[j].second);
    }
    if (kind == 4) {
      const std::size_t i = draw(rhs_.size());
      const double upper = draw(2) == 0 ? rhs_[i] : infinity;
      for (LpEngine* lp : all_) lp->set_row_bounds(i, rhs_[i], upper);
    }
    if (kind == 5) {
      for (double& cost : costs_) cost = draw(3) == 0 ? draw(20) : cost;
      for (LpEngine* lp : all_) lp->set_costs(costs_);
    }
  }

  Outcome expect_to_agree() {
    const Outcome outcome = highs_->solve({});
    EXPECT_EQ(plain_.solve({}), outcome);
    EXPECT_EQ(guessing_.solve({}), outcome);
    if (outcome != Outcome::optimal) return outcome;
    for (const DualSimplex* lp : {&plain_, &guessing_}) {
      EXPECT_NEAR(lp->objective(), highs_->objective(), 1e-5);
      // The duals prove it: each is paid at the bound that its sign names.
      double proved = std::inner_product(rhs_.begin(), rhs_.end(), lp->row_duals().begin(), 0.0);
      for (std::size_t j = 0; j < costs_.size(); ++j) {
        const double reduced = lp->reduced_costs()[j];
        if (std::abs(reduced) > 1e-7)
          proved += reduced * (reduced > 0 ? bounds_[j].first : bounds_[j].second);
      }
      EXPECT_NEAR(proved, highs_->objective(), 1e-4);
    }
    expect_guesses_to_be_right_and_leave_no_trace();
    return outcome;
  }

 private:
  std::uint32_t draw(std::size_t count) { return test::below(random_, count); }

  void add_entries(SparseBatch& batch, std::size_t size) {
    for (std::size_t at = 0; at < size; ++at) {
      if (draw(size) < 5) batch.add(at, draw(6) == 0 ? -1 : 1.0 + draw(2));
    }
  }

  void add_columns(std::size_t count) {
    SparseBatch batch;
    while (batch.size() < count) {
      add_entries(batch, rhs_.size());
      batch.close(0, bounds_.emplace_back(0, draw(4) == 0 ? infinity : 1).second);
      costs_.push_back(1 + draw(20));
    }
    for (LpEngine* lp : all_) lp->add_columns(std::span(costs_).last(count), batch);
  }

  void add_rows(std::size_t count) {
    SparseBatch batch;
    while (batch.size() < count) {
      add_entries(batch, costs_.size());
      batch.close(rhs_.emplace_back(draw(2)), infinity);
    }
    for (LpEngine* lp : all_) lp->add_rows(batch);
  }

  void expect_guesses_to_be_right_and_leave_no_trace() {
    const auto values = guessing_.values();
    const auto split = std::ranges::find_if(values, [](double x) { return x > 0.01 && x < 0.99; });
    if (split == values.end()) return;
    const std::size_t j = split - values.begin();
    for (const double value : {0, 1}) {
      const double guess = guessing_.guess(j, value, {});
      highs_->set_column_bounds(j, value, value);
      const bool feasible = highs_->solve({}) == Outcome::optimal;
      EXPECT_TRUE(feasible ? std::abs(guess - highs_->objective()) < 1e-5 : guess == infinity);
    }
    highs_->set_column_bounds(j, bounds_[j].first, bounds_[j].second);
    const std::int64_t iterations = guessing_.iterations();
    EXPECT_EQ(guessing_.solve({}), Outcome::optimal);
    EXPECT_EQ(guessing_.iterations(), iterations);
    EXPECT_NEAR(guessing_.objective(), plain_.objective(), 1e-5);
  }

  test::Random random_;
  Lp highs_ = highs_lp();
  DualSimplex plain_, guessing_;
  std::array<LpEngine*, 3> all_ = {highs_.get(), &plain_, &guessing_};
  std::vector<double> costs_, rhs_;
  std::vector<std::pair<double, double>> bounds_;
};

TEST(DualSimplex, AgreesWithHighsOnLpsThatChange) {
  std::map<Outcome, int> seen;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    ChangingLp lp(seed);
    for (int step = 0; step < 25 && !HasFailure(); ++step, lp.change()) {
      SCOPED_TRACE(testing::Message() << seed << ", step " << step);
      ++seen[lp.expect_to_agree()];
    }
  }
  EXPECT_GT(seen[Outcome::optimal], 700);
  EXPECT_GT(seen[Outcome::infeasible], 50);
}

}  // namespace
}  // namespace bridgeless
