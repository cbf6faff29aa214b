#include "exact/reduce.hpp"

#include <map>

#include "approx/two_approx.hpp"
#include "exact/dominance.hpp"
#include "exact/split.hpp"
#include "support/odd_cuts.hpp"
#include "support/search_fixture.hpp"

namespace bridgeless::test {
namespace {

constexpr Technique reduction_rules[] = {Technique::forced_links, Technique::dominated_bridges,
                                         Technique::dominated_links, Technique::overpriced_links};

/// The optimum must be kept, and a plan with it. Each rule must fire on a fair share of the
/// instances.
void expect_reducing_to_keep_the_optimum(std::optional<Technique> off) {
  std::map<Technique, int> fired;
  for_small_instances(1, 600, [&](const Instance& instance, Sum best) {
    const Unlimited unlimited{{.off = off}};
    const Cover plan = two_approx(instance).cover;
    const Reduction reduction = reduce(instance, plan, unlimited.context);
    EXPECT_EQ(reduction.forced_cost, cost_of(instance, find_links(instance, reduction.forced)));
    Sum least = reduction.forced_cost;
    NamedLinks kept = reduction.forced;
    for (std::size_t i = 0; i < reduction.parts.size(); ++i) {
      least += optimum(reduction.parts[i]);
      add_names(reduction.parts[i], reduction.plans.at(i), kept);
    }
    EXPECT_EQ(least, best);
    EXPECT_TRUE(is_cover(instance, find_links(instance, kept)));
    for (const Technique rule : reduction_rules) fired[rule] += unlimited.effect(rule) > 0 ? 1 : 0;
  });
  for (const Technique rule : reduction_rules) {
    EXPECT_TRUE(rule == off ? fired[rule] == 0 : fired[rule] > 100) << name_of(rule) << fired[rule];
  }
}

TEST(Reduce, AllRulesTogetherKeepTheOptimum) { expect_reducing_to_keep_the_optimum({}); }

TEST(Reduce, NoRuleReliesOnAnother) {
  for (const Technique rule : reduction_rules) expect_reducing_to_keep_the_optimum(rule);
}

TEST(Reduce, DominatedBridgesKeepTheOptimum) {
  int fired = 0;
  for_small_instances(1, 600, [&](const Instance& instance, Sum best) {
    Workers alone(1);
    const std::vector<Node> by = implied_bridges(instance, {}, alone);
    std::vector<Node> kept;
    for (const BridgeId v : instance.tree.bridges()) {
      if (by[v] == 0) kept.push_back(v);
    }
    const Instance rest = contracted(instance, kept);
    fired += rest.size() < instance.size() ? 1 : 0;
    EXPECT_EQ(optimum(rest), best);
  });
  EXPECT_GT(fired, 200);
}

TEST(Reduce, DominatedLinksKeepTheOptimum) {
  int fired = 0;
  for_small_instances(1, 600, [&](Instance& instance, Sum best) {
    Workers alone(1);
    const ByLink<LinkId> witness = dominating_links(instance, {}, alone);
    keep_links(instance, [&](LinkId id) { return witness[id] == no_link; });
    fired += instance.links.size() < witness.size() ? 1 : 0;
    EXPECT_EQ(optimum(instance), best);
  });
  EXPECT_GT(fired, 200);
}

/// By link: whether another at one of its ends holds its path, for no more.
ByLink<bool> dominated_by_definition(const Instance& instance) {
  const ByLink<unsigned> paths = path_masks(instance);
  ByLink<bool> dominated(instance.links.size());
  for (const LinkId a : dominated.ids()) {
    for (const LinkId b : dominated.ids()) {
      const TreeLink &own = instance.links[a], &other = instance.links[b];
      const bool meet =
          own.u == other.u || own.u == other.v || own.v == other.u || own.v == other.v;
      const bool twins = paths[a] == paths[b] && own.cost == other.cost;
      if (meet && (paths[a] & ~paths[b]) == 0 && other.cost <= own.cost && (!twins || b < a))
        dominated[a] = true;
    }
  }
  return dominated;
}

TEST(Reduce, DominatedLinksMatchTheDefinitionAtNodesOfAnyDegree) {
  Random random(3);
  for (int round = 0; round < 60; ++round) {
    Instance instance = random_instance(random, 12, 10 * round, all_costs[0]);
    // From 2²⁴ up a float cannot tell these costs apart. A link may then stay, but none may go.
    const Cost base = round % 2 == 0 ? 1 : Cost{1} << 40;
    for (TreeLink& link : instance.links) link.cost = base + below(random, 20);
    const ByLink<bool> dominated = dominated_by_definition(instance);
    const ByLink<LinkId> witness = dominating_links(instance, {}, Workers::alone());
    for (const LinkId id : witness.ids()) {
      if (base > 1 && witness[id] == no_link) continue;
      ASSERT_EQ(witness[id] != no_link, dominated[id]);
      ASSERT_TRUE(!dominated[id] || instance.links[witness[id]].cost <= instance.links[id].cost);
    }
  }
}

TEST(Reduce, KeepsSmallCostsBelowADearBridge) {
  // The last link is one step cheaper than the two before it. All hang from 2,000 dear bridges.
  constexpr Node deep = 2000;
  std::vector<Node> parent(deep + 3);
  ByLink<TreeLink> links;
  for (Node v = 1; v < parent.size(); ++v) {
    parent[v] = v - 1;
    links.push_back({v - 1, v, 0, {}, v <= deep ? Cost{1} << 53 : 2});
  }
  links.push_back({deep, deep + 2, 0, {}, 3});
  const Unlimited unlimited;
  const Reduction reduction =
      reduce(named_instance(RootedTree(parent), links), {}, unlimited.context);
  Sum least = reduction.forced_cost;
  for (const Instance& part : reduction.parts) least += optimum(part);
  EXPECT_EQ(least, (Sum{deep} << 53) + 3);
}

TEST(Split, PartsAreSeparateProblems) {
  int divided = 0;
  for_small_instances(2, 600, [&](const Instance& instance, Sum best) {
    Sum sum = 0;
    std::size_t size = 0;
    Parts found = find_parts(instance);
    const bool joins = best % 2 == 1;
    if (joins) found.join_tiny(2, 3);
    PartMaker maker(instance, found);
    for (std::size_t i = 0; i < found.first.size(); ++i) {
      const Instance part = maker.make(i);
      sum += optimum(part);
      size += part.size();
      EXPECT_LE(find_parts(part).first.size(), joins ? 3U : 1U);
    }
    divided += found.first.size() > 1 ? 1 : 0;
    EXPECT_EQ(sum, best);
    EXPECT_EQ(size, instance.size());
  });
  EXPECT_GT(divided, 20);
}

}  // namespace
}  // namespace bridgeless::test
