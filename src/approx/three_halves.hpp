// The same pass with rules for stems, after Kortsarz and Nutov's 1.5-approximation. The rules are
// a reconstruction: no theorem gives their factor, so each run that reports it proves it by a
// bound.
#pragma once

#include "approx/leaf_matching.hpp"
#include "approx/tree_step.hpp"

namespace bridgeless {

/// Covers any tree, and aims at 3/2 of the fewest links. It starts from a maximum matching, drops
/// its twin and locking links, and grows the rest to a maximum matching of the other links. Costs
/// are ignored and the cover is not pruned. Linear, but for the matching and the union-find.
Cover three_halves(const Instance& instance, const LeafMatching& matching,
                   const TreeStepCallback& on_step = {});

inline Cover three_halves(const Instance& instance) {
  return three_halves(instance, maximum_leaf_matching(instance));
}

}  // namespace bridgeless
