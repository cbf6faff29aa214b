#include "exact/search.hpp"

#include <algorithm>
#include <stdexcept>

#include "api/solve.hpp"
#include "support/families.hpp"
#include "support/search_fixture.hpp"

namespace bridgeless::test {
namespace {

BoundedCover search_with(const Instance& instance, const SearchGoal& goal = {},
                         const Options& options = {.time_limit = 1e9, .threads = 1}) {
  const Tuning tuning;
  const Deadline deadline(options.time_limit, options.stop);
  Workers workers(options.threads);
  Counters counters;
  return search(instance, goal, {&tuning, &deadline, &workers, &counters});
}

bool has_redundant_link(const Instance& instance, const Cover& cover) {
  return std::ranges::any_of(cover, [&](LinkId id) {
    Cover rest = cover;
    std::erase(rest, id);
    return is_cover(instance, rest);
  });
}

/// Hubs with three leaves each, and links of nearly equal cost between leaves at most `reach`
/// apart. Little of it reduces, and the further the reach, the wider it is.
Instance hubs_instance(Random& random, Node hubs, Node reach) {
  std::vector<Node> parent = {none};
  for (Node hub = 1; hub < 4 * hubs; hub += 4) parent.insert(parent.end(), {0, hub, hub, hub});
  const auto leaf = [&](Node i) { return (4 * (i / 3 % hubs)) + 2 + (i % 3); };
  ByLink<TreeLink> links;
  for (Node i = 0; i < 9 * hubs; ++i) {
    const Node hop = 3 + below(random, reach);
    links.push_back({leaf(i / 3), leaf((i / 3) + hop), 0, {}, 900 + below(random, 100)});
  }
  return named_instance(RootedTree(std::move(parent)), std::move(links));
}

TEST(Search, ProvesTheOptimumWithNoRedundantLink) {
  for_small_instances(7, 1000, [](const Instance& instance, Sum best) {
    const BoundedCover found = search_with(instance);
    EXPECT_TRUE(is_cover(instance, found.plan));
    EXPECT_FALSE(has_redundant_link(instance, found.plan));
    EXPECT_EQ(cost_of(instance, found.plan), best);
    EXPECT_EQ(found.bound.value, best);
  });
}

TEST(Threads, GiveTheSamePlan) {
  Random random(9);
  Instance instance{RootedTree(), {}};
  std::vector<Node> parent = {none};
  for (const auto [hubs, reach] : {Edge{201, 600}, {21, 60}, {101, 300}, {25, 70}}) {
    const Instance part = hubs_instance(random, hubs, reach);
    const auto shift = static_cast<Node>(parent.size() - 1);
    for (Node v = 1; v < part.tree.size(); ++v) {
      parent.push_back(part.tree.parent(v) == 0 ? 0 : part.tree.parent(v) + shift);
    }
    for (const TreeLink& link : part.links) {
      instance.links.push_back({link.u + shift, link.v + shift, 0, {}, link.cost});
    }
  }
  instance = named_instance(RootedTree(std::move(parent)), std::move(instance.links));
  const BoundedCover alone = search_with(instance);
  ASSERT_EQ(alone.bound.value, cost_of(instance, alone.plan));
  const auto watch = [&](Score score) {
    EXPECT_GE(score.cost, alone.bound.value);
    EXPECT_LE(score.bound, alone.bound.value);
  };
  EXPECT_EQ(search_with(instance, {.on_progress = watch}, {.time_limit = 1e9, .threads = 4}).plan,
            alone.plan);
}

TEST(Threads, GiveTheSamePlanForPiecesAndBesideTheFirstPlan) {
  Random random(1);
  for (const Family family : {Family::islands, Family::geometric}) {
    const auto [network, candidates] = family_problem(random, family, Charge::length, 1500);
    const Tuning tuning{.large_instance = 0, .least_tied_penalty_nodes = 0};
    const Plan alone = solve_tuned(network, candidates, {.time_limit = 1e9, .threads = 1}, tuning);
    ASSERT_EQ(alone.status, Status::optimal);
    EXPECT_EQ(solve_tuned(network, candidates, {.time_limit = 1e9, .threads = 3}, tuning).positions,
              alone.positions);
  }
}

// A loop over links is shared from 100,000 of them, which is too slow for CI.
TEST(Threads, DISABLED_GiveTheSamePlanWhereLoopsOverLinksAreShared) {
  Random random(2);
  const auto [network, candidates] =
      family_problem(random, Family::geometric, Charge::length, 80'000);
  ASSERT_GT(candidates.links.size(), 200'000);
  const Tuning tuning{.large_instance = 0};
  const Plan alone = solve_tuned(network, candidates, {.time_limit = 1e9, .threads = 1}, tuning);
  ASSERT_EQ(alone.status, Status::optimal);
  EXPECT_EQ(solve_tuned(network, candidates, {.time_limit = 1e9, .threads = 3}, tuning).positions,
            alone.positions);
}

TEST(Search, GivesACoverAndATrueBoundWithNoTime) {
  std::stop_source stopped;
  stopped.request_stop();
  for_small_instances(10, 300, [&](const Instance& instance, Sum best) {
    for (const Options& options : {Options{.time_limit = 0}, {.stop = stopped.get_token()}}) {
      const BoundedCover found = search_with(instance, {}, options);
      EXPECT_TRUE(is_cover(instance, found.plan));
      EXPECT_FALSE(has_redundant_link(instance, found.plan));
      EXPECT_LE(found.bound.value, best);
    }
  });
}

TEST(Search, StopsAtTheGap) {
  Random random(11);
  const Instance instance = hubs_instance(random, 301, 900);
  const BoundedCover found = search_with(instance, {.gap = 0.5});
  const Sum cost = cost_of(instance, found.plan);
  EXPECT_GT(cost, found.bound.value);
  EXPECT_LE(cost, 1.5 * found.bound.value);
}

TEST(Threads, StopWhenProgressThrows) {
  Random random(12);
  const Instance instance = hubs_instance(random, 5001, 400);
  const auto refuse = [](Score) { throw std::domain_error("enough"); };
  EXPECT_THROW(search_with(instance, {.on_progress = refuse}, {.threads = 2}), std::domain_error);
}

}  // namespace
}  // namespace bridgeless::test
