// The promises of the two matching methods, against brute force.
#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "approx/cheriyan_gao.hpp"
#include "approx/stems.hpp"
#include "approx/three_halves.hpp"
#include "support/brute_force.hpp"
#include "support/instances.hpp"
#include "support/matching_runs.hpp"

namespace bridgeless::test {
namespace {

TEST(MatchingMethods, KeepTheirFactorsOnSmallTrees) {
  Random random(1);
  int stemless = 0;
  for (int round = 0; round < 3000; ++round) {
    const Node nodes = 1 + below(random, 13);
    const Instance instance = random_instance(random, nodes, below(random, 2 * nodes));
    const Sum best = optimum(instance);
    const LeafMatching matching = maximum_leaf_matching(instance);
    ASSERT_LE(matching.fewest_links(), best) << round;

    const auto twins = std::ranges::count_if(matching.links, [&](LinkId id) {
      return is_rooted_twin_link(instance, instance.links[id]);
    });
    stemless += twins == 0 ? 1 : 0;
    const Cover part_one = cheriyan_gao(instance, matching);
    ASSERT_TRUE(is_cover(instance, part_one)) << round;
    ASSERT_LE(part_one.size(), (1.5 * best) + (0.5 * twins)) << round;
    ASSERT_LE(part_one.size(), 2 * best) << round;

    const Cover general = three_halves(instance, matching);
    ASSERT_TRUE(is_cover(instance, general)) << round;
    ASSERT_LE(general.size(), 1.5 * best) << round;
  }
  EXPECT_GT(stemless, 1000);
  EXPECT_LT(stemless, 2900);
}

TEST(MatchingMethods, CoverLargerTrees) {
  Random random(2);
  for (int round = 0; round < 150; ++round) {
    const Node nodes = 20 + below(random, 200);
    const Instance instance = random_instance(random, nodes, below(random, 2 * nodes));
    const LeafMatching matching = maximum_leaf_matching(instance);
    ASSERT_TRUE(is_cover(instance, cheriyan_gao(instance, matching))) << round;
    ASSERT_TRUE(is_cover(instance, three_halves(instance, matching))) << round;
  }
}

TEST(MatchingMethods, CountStemsByTheRootedDefinition) {
  Random random(3);
  for (int round = 0; round < 500; ++round) {
    const Instance instance = random_instance(random, 1 + below(random, 20), below(random, 40));
    std::set<Node> stems;
    for (const TreeLink& link : instance.links) {
      if (is_rooted_twin_link(instance, link)) stems.insert(link.lca);
    }
    ASSERT_EQ(Stems(instance, LeafGraph(instance)).size(), stems.size()) << round;
  }
}

void expect_both_take(const Instance& instance, std::size_t links) {
  const LeafMatching matching = maximum_leaf_matching(instance);
  EXPECT_EQ(cheriyan_gao(instance, matching).size(), links);
  EXPECT_EQ(three_halves(instance, matching).size(), links);
}

TEST(MatchingMethods, TakeOneNodeALongPathAndAWideStar) {
  expect_both_take(Instance{}, 0);

  constexpr Node nodes = 200'001;
  std::vector<Node> parent(nodes);
  for (Node v = 1; v < nodes; ++v) parent[v] = v - 1;
  expect_both_take(make_instance(RootedTree(parent), {{0, nodes - 1}, {0, nodes - 1}}), 1);

  // One leaf has a link to every other.
  ByLink<TreeLink> links;
  for (Node v = 2; v < nodes; ++v) links.push_back({1, v});
  expect_both_take(make_instance(RootedTree(std::vector<Node>(nodes, 0)), links), nodes - 2);
}

}  // namespace
}  // namespace bridgeless::test
