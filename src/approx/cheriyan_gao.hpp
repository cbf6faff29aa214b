// Algorithms 1 and 2 of Cheriyan and Gao, "Approximating (unweighted) tree augmentation via
// lift-and-project, Part I: stemless TAP". Section numbers in this folder are that paper's.
//
// Match the leaves, and go from them to the root. Wherever a subtree is semiclosed, its M-links and
// one link up from each exposed leaf cover it, and it is contracted to a leaf.
#pragma once

#include "approx/leaf_matching.hpp"
#include "approx/tree_step.hpp"

namespace bridgeless {

/// Covers the tree with at most 3/2 of the fewest links, if it has no stem (Theorem 6.1). Each twin
/// link in the matching, which must be maximum, can cost half a link more. Costs are ignored and
/// the cover is not pruned. Linear, but for the union-find.
Cover cheriyan_gao(const Instance& instance, const LeafMatching& matching,
                   const TreeStepCallback& on_step = {});

}  // namespace bridgeless
