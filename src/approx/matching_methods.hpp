// The two methods that start from a matching of the leaves, on a network's bridge tree.
#pragma once

#include <span>

#include "approx/leaf_matching.hpp"
#include "bridgeless/solve.hpp"
#include "tree/bridge_tree.hpp"

namespace bridgeless {

struct CountedCover {
  Cover cover;
  /// What the method aims at. The caller proves it where Theorem 6.1 does not.
  Guarantee guarantee;
  /// A maximum one, which bounds the number of links.
  LeafMatching matching;
};

/// Runs `options.method`, which is `cheriyan_gao` or `three_halves`, with `options.matching` and
/// `options.on_step`. Costs are ignored, and the cover is not pruned.
///
/// For both methods `options.matching` must be a maximum matching of all the leaf-to-leaf links, or
/// `Error` is thrown. A leaf may be named by any network node in it. `three_halves` only starts
/// from it: it drops the twin and locking links and grows the rest again.
CountedCover run_matching_method(const Network& network, std::span<const Link> candidates,
                                 const BridgeTree& tree, const Options& options);

}  // namespace bridgeless
