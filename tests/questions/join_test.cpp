#include <gtest/gtest.h>

#include <cstdlib>
#include <stdexcept>
#include <thread>

#include "api/solve.hpp"
#include "bridgeless/verify.hpp"
#include "exact/start.hpp"
#include "questions/join/joining.hpp"
#include "questions/join/tied_forest.hpp"
#include "support/cut_definition.hpp"
#include "support/search_fixture.hpp"

namespace bridgeless::test {
namespace {

/// Points in a square. Each has an edge to its nearest earlier point with the given chance in a
/// hundred, and links to its six nearest earlier points that cost their length.
Problem scattered_pieces(std::uint64_t seed, NodeId nodes, std::uint32_t edge_chance) {
  Random random(seed);
  Problem problem{numbered_network(nodes), {}};
  std::vector<std::pair<int, int>> points;
  for (NodeId v = 0; v < nodes; ++v) {
    const int x = static_cast<int>(below(random, 1000));
    const int y = static_cast<int>(below(random, 1000));
    std::vector<std::pair<int, NodeId>> near;
    near.reserve(points.size());
    for (const auto& [a, b] : points) near.emplace_back(abs(a - x) + abs(b - y), near.size());
    points.emplace_back(x, y);
    std::ranges::sort(near);
    if (v > 0 && below(random, 100) < edge_chance) {
      problem.network.edges.push_back({near[0].second, v});
    }
    for (const auto& [length, w] : near | std::views::take(6)) {
      problem.candidates.links.push_back({w, v, static_cast<double>(length)});
    }
  }
  return problem;
}

/// Calls `check(problem, optimum)` on small problems that the links can make safe.
template <class Check>
void for_small_forests(std::uint64_t rounds, const Check& check) {
  for (std::uint64_t seed = 0; seed < rounds && !testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Node nodes = 4 + below(random, 6);
    const Problem problem = random_problem(random, nodes, 2 + below(random, nodes - 1), 17,
                                           all_costs[seed % std::size(all_costs)]);
    const std::vector<Link>& links = problem.candidates.links;
    if (!verify(problem.network, links).valid) continue;
    check(problem, CutDefinition(problem.network, links, {}).optimum());
  }
}

void expect_branch_and_cut_to_prove(const Problem& problem, double optimum) {
  // Nothing can be eliminated, and the search never starts again on what is left.
  const Plan plan = solve_tuned(problem.network, problem.candidates, {},
                                {.off = Technique::elimination, .least_fixed_share = 2});
  EXPECT_EQ(plan.status, Status::optimal);
  EXPECT_NEAR(plan.cost, optimum, 1e-9 * optimum);
}

TEST(Join, BranchAndCutAloneProvesTheOptimum) {
  for_small_forests(250, expect_branch_and_cut_to_prove);
}

TEST(JoinDeathTest, ProofsNeedNoHighs) {
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  const auto run = [] {
    setenv("BRIDGELESS_ENGINES", "/nonexistent", 1);
    EXPECT_NE(highs_problem(), "");
    for_small_forests(20, expect_branch_and_cut_to_prove);
    const auto [network, candidates] = scattered_pieces(1, 150, 50);
    const Plan plan = solve(network, candidates, {});
    EXPECT_TRUE(verify(network, plan.links, {}, &candidates).valid);
    EXPECT_EQ(plan.status, Status::optimal);
    std::_Exit(HasFailure() ? 1 : 0);
  };
  EXPECT_EXIT(run(), testing::ExitedWithCode(0), "");
}

TEST(Join, PricesOnThePiecesAreNeverAboveTheOptimum) {
  const join::Joining joining;
  Unlimited unlimited;
  unlimited.context.question = &joining;
  int tight = 0;
  for_small_forests(300, [&](const Problem& problem, double best) {
    const auto nodes = static_cast<Node>(problem.network.node_count());
    const CostGrid grid = CostGrid::fit(problem.candidates.links, nodes);
    join::Graph graph{nodes, problem.network.edges};
    for (const auto [u, v, cost] : problem.candidates.links) {
      graph.links.push_back({u, v, 0, static_cast<LinkName>(graph.links.size()), grid.steps(cost)});
    }
    const double bound = grid.restore(
        lagrangian_bound(join::tie_pieces(std::move(graph)).instance, unlimited.context).value);
    EXPECT_LE(bound, best * (1 + 1e-15));
    tight += bound > 0.999 * best ? 1 : 0;
  });
  EXPECT_GT(tight, 10);
}

TEST(Join, ProvesKnownOptimaWithOnePlanOnAnyNumberOfThreads) {
  struct Known {
    NodeId nodes;
    std::uint32_t edge_chance;
    double optimum;
  };
  // From HiGHS, on the model in bench/suites/pieces.py.
  for (const Known known : {Known{60, 0, 7726}, Known{120, 50, 7170}, Known{300, 90, 6554}}) {
    const auto [network, candidates] = scattered_pieces(1, known.nodes, known.edge_chance);
    const Plan plan = solve(network, candidates, {.threads = 1});
    EXPECT_EQ(plan.status, Status::optimal);
    EXPECT_EQ(plan.cost, known.optimum);
    EXPECT_TRUE(verify(network, plan.links, {}, &candidates).valid);
    EXPECT_EQ(solve(network, candidates, {.threads = 3}).positions, plan.positions);
  }
}

TEST(Join, AStoppedSearchLeavesNoRedundantLink) {
  auto [network, candidates] = scattered_pieces(2, 200, 30);
  for (Link& link : candidates.links) link.cost = std::floor(link.cost / 100);
  const Plan plan = solve(network, candidates, {.time_limit = 0});
  EXPECT_TRUE(verify(network, plan.links, {}, &candidates).valid);
  for (std::size_t i = 0; i < plan.links.size(); ++i) {
    std::vector<Link> fewer = plan.links;
    fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(i));
    EXPECT_FALSE(verify(network, fewer).valid);
  }
}

TEST(Join, ReportsProgressOnTheCallingThreadAndPassesOnItsException) {
  const auto [network, candidates] = scattered_pieces(1, 1000, 0);
  std::vector<Progress> seen;
  std::stop_source enough;
  Options options{.stop = enough.get_token()};
  options.on_progress = [&, caller = std::this_thread::get_id()](const Progress& progress) {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    seen.push_back(progress);
    enough.request_stop();
  };
  const Plan plan = solve(network, candidates, options);
  ASSERT_FALSE(seen.empty());
  for (const Progress& progress : seen) {
    EXPECT_GE(progress.cost, plan.cost);
    EXPECT_LE(progress.lower_bound, plan.cost);
  }
  options.stop = {};
  options.on_progress = [](const Progress&) { throw std::domain_error("stop"); };
  EXPECT_THROW(solve(network, candidates, options), std::domain_error);
}

}  // namespace
}  // namespace bridgeless::test
