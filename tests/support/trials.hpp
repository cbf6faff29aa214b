// Trials of the exact solver, each made from one seed. The quick tests and `make soak` share them.
// They report through GoogleTest. In a test build every solve also replays its own proof.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "search/tuning.hpp"
#include "support/families.hpp"
#include "support/scoped_problems.hpp"

namespace bridgeless::test {

/// What a series of trials reached.
struct Tally {
  std::size_t solves = 0;
  /// By variant: the solves that had the techniques for a proof, and ran out of time.
  std::map<std::string, std::size_t> unproved;
  /// By name.
  std::map<std::string, TechniqueStats> techniques;

  void add(const Plan& plan);
  /// The names of the techniques that have had no effect. Those that only improve a plan seldom
  /// find one to improve on a dozen nodes, so with `small` it is enough that they were called.
  std::vector<std::string> idle(bool small = false) const;
};

/// With no LP, no branching or none of a network's own cuts, a proof may take for ever.
bool can_prove(const Tuning& tuning);

/// Thresholds, by chance, at which the later techniques get work on a dozen nodes.
Tuning lowered_tuning(Random& random);

/// A problem that brute force can solve: any multigraph, or one of a family with little to reduce.
ScopedProblem small_problem(std::uint64_t seed);

/// Solves a small problem several times with lowered thresholds, against brute force.
void small_trial(std::uint64_t seed, Tally& tally);

/// Solves a problem of a family, and variants whose optima are tied to its own. Each gets so many
/// seconds. Whether or not they end in proof, no bound may be above any cost.
void large_trial(std::uint64_t seed, Family family, Charge charge, NodeId nodes, double seconds,
                 Tally& tally);

}  // namespace bridgeless::test
