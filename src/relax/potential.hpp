#pragma once

#include "approx/leaf_matching.hpp"
#include "tree/instance.hpp"

namespace bridgeless {

/// |U| + 3/2 |M| + ½ Σ over non-leaves v of y(δ(v)): the right-hand side of Lemma 5.1.
/// Shadows add no leaf-to-leaf link, so an instance and its closure have the same |M|.
inline double potential(const Instance& instance, const Shares& y) {
  const LeafMatching matching = maximum_leaf_matching(instance);
  const auto matched = static_cast<double>(matching.links.size());
  const double exposed = static_cast<double>(matching.graph.leaves.size()) - (2 * matched);
  double at_non_leaves = 0;
  for (const LinkId id : y.ids()) {
    for (const Node end : {instance.links[id].u, instance.links[id].v}) {
      if (!instance.tree.is_leaf(end)) at_non_leaves += y[id];
    }
  }
  return exposed + (1.5 * matched) + (0.5 * at_non_leaves);
}

}  // namespace bridgeless
