#include "approx/two_approx.hpp"

#include <algorithm>

#include "exact/start.hpp"
#include "support/search_fixture.hpp"
#include "tree/prune.hpp"

namespace bridgeless::test {
namespace {

TEST(TwoApprox, IsWithinTwiceItsOwnTrueBound) {
  for_small_instances(1, 1500, [](const Instance& instance, Sum best) {
    const PricedCover found = two_approx(instance);
    const Sum bound = two_approx_bound(instance, found, false).value;
    EXPECT_TRUE(is_cover(instance, found.cover));
    EXPECT_LE(bound, best);
    EXPECT_LE(cost_of(instance, found.cover), 2 * bound);
  });
}

TEST(TwoApprox, AvoidsTheDearLinkOfAStar) {
  const Instance star =
      named_instance(RootedTree({none, 0, 0, 0, 0}), {{1, 4}, {2, 3}, {3, 4, 0, {}, 1000}});
  EXPECT_EQ(cost_of(star, two_approx(star).cover), 2);
}

TEST(Prune, DropsWhatRemovingTheDearestFirstDrops) {
  for_small_instances(2, 500, [](const Instance& instance, Sum) {
    Cover all = all_links(instance);
    std::ranges::stable_sort(all, {}, [&](LinkId id) { return instance.links[id].cost; });
    Cover expected = all;
    for (const LinkId id : all | std::views::reverse) {
      Cover without = expected;
      std::erase(without, id);
      if (is_cover(instance, without)) expected = without;
    }
    EXPECT_TRUE(std::ranges::is_permutation(prune(instance, all), expected));
  });
}

}  // namespace
}  // namespace bridgeless::test
