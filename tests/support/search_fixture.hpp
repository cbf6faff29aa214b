#pragma once

#include <gtest/gtest.h>

#include <algorithm>

#include "search/context.hpp"
#include "support/brute_force.hpp"
#include "support/instances.hpp"

namespace bridgeless::test {

inline std::string_view name_of(Technique technique) {
  return technique_names[static_cast<std::size_t>(technique)].name;
}

inline std::uint64_t effect_of(const std::vector<TechniqueStats>& stats, Technique technique) {
  const auto found = std::ranges::find(stats, name_of(technique), &TechniqueStats::name);
  return found == stats.end() ? 0 : found->effect;
}

/// What the techniques of the exact solver need, with no time limit.
struct Unlimited {
  Tuning tuning;
  Deadline deadline{1e9};
  Workers workers{2};
  Counters counters;
  Context context{&tuning, &deadline, &workers, &counters};

  std::uint64_t effect(Technique technique) const { return effect_of(counters.stats(), technique); }
};

/// Calls `check(instance, optimum)` on small seeded instances with every kind of cost.
template <class Check>
void for_small_instances(std::uint64_t seed, int rounds, const Check& check) {
  Random random(seed);
  for (int round = 0; round < rounds && !::testing::Test::HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const Node nodes = 2 + below(random, 12);
    Instance instance =
        random_instance(random, nodes, below(random, 3 * nodes), all_costs[round % 5]);
    const Sum best = optimum(instance);
    check(instance, best);
  }
}

}  // namespace bridgeless::test
