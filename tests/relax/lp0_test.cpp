#include <gtest/gtest.h>

#include <map>
#include <set>

#include "relax/relaxations.hpp"
#include "support/brute_force.hpp"
#include "support/instances.hpp"
#include "support/odd_cuts.hpp"

namespace bridgeless {
namespace {

using test::below;

ShadowClosure unlimited_closure(const Instance& instance) {
  return *shadow_closure(instance, SIZE_MAX);
}

/// §3, word for word.
bool overlap_by_definition(const Instance& instance, const TreeLink& a, const TreeLink& b) {
  const auto holds = [&](const TreeLink& link, Node node) {
    bool found = node == link.lca;
    instance.for_path(link, [&](Node below) { found = found || below == node; });
    return found;
  };
  bool share_an_edge = false;
  instance.for_path(a, [&](Node bridge) { share_an_edge |= instance.crosses(b, bridge); });
  return share_an_edge && (holds(b, a.u) || holds(b, a.v) || holds(a, b.u) || holds(a, b.v));
}

TEST(ShadowClosure, HoldsEachShadowAtItsLeastCost) {
  test::Random random(1);
  for (int round = 0; round < 100; ++round) {
    const Instance instance =
        test::random_instance(random, 2 + below(random, 10), 6, test::Costs::ties);
    ByLink<TreeLink> every_pair;
    for (Node v = 0; v < instance.tree.size(); ++v) {
      for (Node u = 0; u < v; ++u) every_pair.push_back({u, v});
    }
    const ByLink<unsigned> paths = test::path_masks(instance);
    std::map<unsigned, Cost> expected;
    for (const unsigned shadow : test::path_masks(make_instance(instance.tree, every_pair))) {
      for (const LinkId id : paths.ids()) {
        if ((shadow & ~paths[id]) != 0) continue;
        Cost& cost = expected.try_emplace(shadow, instance.links[id].cost).first->second;
        cost = std::min(cost, instance.links[id].cost);
      }
    }
    const Instance closed = unlimited_closure(instance).instance;
    ASSERT_EQ(closed.links.size(), expected.size());
    const ByLink<unsigned> shadows = test::path_masks(closed);
    for (const LinkId id : shadows.ids()) {
      const TreeLink& link = closed.links[id];
      ASSERT_EQ(link.cost, expected.at(shadows[id]));
      ASSERT_EQ(link.cost, instance.links.at(raw(link.name)).cost);
      ASSERT_EQ(shadows[id] & ~paths.at(raw(link.name)), 0);
    }
  }
}

TEST(ShadowClosure, ListsTheOverlappingPairsUpToItsLimit) {
  test::Random random(2);
  for (int round = 0; round < 100; ++round) {
    const Instance instance = test::random_instance(random, 2 + below(random, 10), 6);
    const ShadowClosure closure = unlimited_closure(instance);
    const ByLink<TreeLink>& links = closure.instance.links;
    std::multiset<LinkPair> expected, listed;
    for (const LinkId b : links.ids()) {
      for (const LinkId a : IdRange<LinkId>{0, raw(b)}) {
        const bool overlap = overlap_by_definition(instance, links[a], links[b]);
        ASSERT_EQ(closure.overlap(a, b), overlap);
        if (overlap) expected.emplace(a, b);
      }
    }
    for (const auto& [a, b] : closure.pairs) listed.emplace(std::min(a, b), std::max(a, b));
    ASSERT_EQ(listed, expected);
    ASSERT_TRUE(shadow_closure(instance, expected.size()));
    ASSERT_TRUE(expected.empty() || !shadow_closure(instance, expected.size() - 1));
  }
}

/// Whether links of at most this cost, no two of which overlap, cover the tree.
bool has_whole_solution(const ShadowClosure& closure, Sum most) {
  const Instance& instance = closure.instance;
  for (std::vector<Cover> stack = {{}}; !stack.empty();) {
    const Cover chosen = std::move(stack.back());
    stack.pop_back();
    if (cost_of(instance, chosen) > most) continue;
    const std::vector<std::int32_t> count = crossing_counts(instance, chosen);
    const auto open = std::find(count.begin() + 1, count.end(), 0);
    if (open == count.end()) return true;
    for (const LinkId id : closure.over[open - count.begin()]) {
      if (std::ranges::any_of(chosen, [&](LinkId other) { return closure.overlap(id, other); }))
        continue;
      stack.emplace_back(chosen).push_back(id);
    }
  }
  return false;
}

TEST(Lp0, HasTheCoveringLpsValuesAsProposition31Says) {
  test::Random random(3);
  for (int round = 0; round < 120; ++round) {
    const Instance instance =
        test::random_instance(random, 2 + below(random, 9), 8, test::all_costs[round % 4]);
    const double covering = test::explicit_odd_cut_value(instance, 1);
    const ShadowClosure closure = unlimited_closure(instance);
    const double unit = test::cost_unit(instance);
    std::vector<double> costs = costs_of(closure.instance);
    for (double& cost : costs) cost /= unit;
    const LinearModel model = lp0_model(closure, costs);
    SparseBatch columns;
    for (const double upper : model.upper) columns.close(0, upper);
    const auto lp = highs_lp();
    lp->add_columns(model.costs, columns);
    lp->add_rows(model.rows);
    ASSERT_EQ(lp->solve({}), Outcome::optimal);
    ASSERT_NEAR(lp->objective(), covering / unit, 1e-6);
    ASSERT_EQ(test::optimum(closure.instance), test::optimum(instance));
    ASSERT_TRUE(has_whole_solution(closure, test::optimum(instance)));

    const Relaxed relaxed = solve_lp0(closure);
    ASSERT_NEAR(relaxed.value, covering, 1e-6 * unit);
    ASSERT_NEAR(relaxed.lower_bound, covering, 1e-6 * unit);
    for (const auto& [a, b] : closure.pairs) ASSERT_LE(relaxed.x[a] + relaxed.x[b], 1 + 1e-6);
  }
}

}  // namespace
}  // namespace bridgeless
