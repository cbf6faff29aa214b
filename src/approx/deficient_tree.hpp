// Deficient 3-leaf trees (§7): the one kind of semiclosed tree whose credits do not pay for its
// cover. Swapping its M-link for another exposes a leaf with a link out of the tree, so that the
// tree is no longer semiclosed, and is covered later as part of a larger one.
#pragma once

#include <array>
#include <optional>

#include "approx/contracted_tree.hpp"

namespace bridgeless {

/// The semiclosed tree at v, if it is deficient and holds no swap yet. A tree that passes is
/// swapped and one that fails is contracted, so no link or node is looked at twice.
std::optional<DeficientTree> find_deficient_tree(ContractedTree& tree, Node v);

/// The same test for the tree at v if its leaves were `a`, which is M-exposed, and the two
/// `matched`, which an M-link joins. Each stands for its whole subtree.
std::optional<DeficientTree> find_ceiling_leaf(ContractedTree& tree, Node v, Node a,
                                               std::array<Node, 2> matched);

/// The leaves of a semiclosed tree that has 3 or 4 of them, one M-link and no swap.
struct SmallTree {
  std::array<Node, 2> matched = {none, none};
  std::array<Node, 2> exposed = {none, none};
};
std::optional<SmallTree> as_small_tree(ContractedTree& tree, Node v, std::size_t leaves);

}  // namespace bridgeless
