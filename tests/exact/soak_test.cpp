// `make soak` runs this. BRIDGELESS_SEED is the first trial's seed, and BRIDGELESS_SOLVES how many
// solves to make at least.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <random>
#include <string>
#include <vector>

#include "graph/invariant.hpp"
#include "support/trials.hpp"

namespace bridgeless::test {
namespace {

std::uint64_t soak_setting(const char* name, std::uint64_t otherwise) {
  const char* value = std::getenv(name);
  return value == nullptr || *value == 0 ? otherwise : std::stoull(value);
}

void soak_trial(std::uint64_t seed, Tally& small, Tally& large) {
  Random random(seed);
  small_trial(random(), small);
  small_trial(random(), small);
  const auto family = static_cast<Family>(below(random, 6));
  // The higher charges take far longer, so they are rarer and smaller.
  const auto charge =
      below(random, 2) == 0 ? Charge::length : static_cast<Charge>(below(random, 4));
  const double size =
      std::pow(random_cost(random, Costs::fractions), charge == Charge::length ? 2 : 6);
  large_trial(random(), family, charge, static_cast<NodeId>(500 * std::pow(10, size)), 0.5, large);
}

void print_tally(const char* title, const Tally& tally) {
  fmt::print("{}: {} solves\n", title, tally.solves);
  for (const auto& [variant, count] : tally.unproved)
    fmt::print("  out of time, {}: {}\n", variant, count);
  for (const auto& [name, stats] : tally.techniques) {
    fmt::print("  {:<20} {:>10} calls {:>12} {}\n", name, stats.calls, stats.effect, stats.unit);
  }
}

TEST(Soak, DISABLED_FindsNothing) {
  ASSERT_TRUE(checked_build);
  const std::uint64_t first = soak_setting("BRIDGELESS_SEED", std::random_device()());
  const std::uint64_t solves = soak_setting("BRIDGELESS_SOLVES", 20'000);
  Tally small, large;
  for (std::uint64_t seed = first; small.solves + large.solves < solves; ++seed) {
    // Before the trial, so that a crash leaves its seed too.
    fmt::print("\rseed {}, after {} solves ", seed, small.solves + large.solves);
    std::fflush(stdout);
    EXPECT_NO_THROW(soak_trial(seed, small, large));
    ASSERT_FALSE(HasFailure()) << "to repeat it: make soak SEED=" << seed << " SOLVES=1";
  }
  fmt::print("\n{} solves from seed {}\n", small.solves + large.solves, first);
  print_tally("Against brute force", small);
  print_tally("500 to 5,000 nodes", large);
  if (solves >= 1000) {
    EXPECT_EQ(large.idle(), std::vector<std::string>());
  }
}

}  // namespace
}  // namespace bridgeless::test
