// Stems in the rooted form (end of §2), and the links that they make unfit for the matching. A twin
// link serves two leaves but leaves a new one, the stem, so it saves nothing. A locking link uses
// up the only partners of a third leaf.
#pragma once

#include <vector>

#include "approx/leaf_matching.hpp"

namespace bridgeless {

/// A stem is a node other than the root with two children and two leaves below it, which a link,
/// the twin link, joins. Leaves go by their numbers in the leaf graph.
class Stems {
 public:
  Stems(const Instance& instance, const LeafGraph& graph);

  std::size_t size() const { return size_; }
  /// The other leaf of its stem, or `none`.
  Node twin(Node leaf) const {
    if (twin_link_[leaf] != no_link) return leaf + 1;
    return leaf > 0 && twin_link_[leaf - 1] != no_link ? leaf - 1 : none;
  }
  /// The first link between a leaf and the next, if they are twins, or `no_link`.
  LinkId twin_link(Node leaf) const { return twin_link_[leaf]; }

 private:
  std::vector<LinkId> twin_link_;
  std::size_t size_ = 0;
};

/// Link bb' locks leaf a if a proper subtree has just the leaves a, b and b', ab is a twin link,
/// and no link leads from a out of the subtree. The smallest such subtree is a's locking tree.
struct LockingTree {
  Node top = 0;
  /// The number of the first of its three leaves.
  Node first_leaf = 0;
  /// The tree node a.
  Node locked_leaf = 0;
  LinkId locking_link{};
};

/// One for each locking link, in the order of the links.
std::vector<LockingTree> find_locking_trees(const Instance& instance, const LeafGraph& graph,
                                            const Stems& stems);

}  // namespace bridgeless
