#pragma once

#include <vector>

#include "graph/workers.hpp"
#include "tree/rooted_tree.hpp"

namespace bridgeless {

/// Passes over a tree's bridges on several threads. The preorder is cut into slices. The nodes
/// above a cut and their children are the trunk, which takes one thread, and all else hangs from it
/// within one slice. The order at each node depends on the tree alone, so sums round the same way
/// on any number of threads.
class TreePasses {
 public:
  /// A slice has at least `least_slice` nodes.
  TreePasses(const RootedTree& tree, Node least_slice);

  /// Each bridge after the one above it. `visit` may read at the parent.
  template <class Visit>
  void down(Workers& workers, const Visit& visit) const {
    for (const Node v : trunk_) visit(v);
    workers.for_each(slices_.size(), work_, [&](std::size_t slice) {
      for (const auto [first, last] : slices_[slice]) {
        for (Node v = first; v < last; ++v) visit(v);
      }
    });
  }

  /// Each bridge after those below it. `visit` may write at the parent.
  template <class Visit>
  void up(Workers& workers, const Visit& visit) const {
    workers.for_each(slices_.size(), work_, [&](std::size_t slice) {
      for (const auto [first, last] : slices_[slice] | std::views::reverse) {
        for (Node v = last; v-- > first;) visit(v);
      }
    });
    for (const Node v : trunk_ | std::views::reverse) visit(v);
  }

 private:
  std::size_t work_;
  std::vector<Node> trunk_;
  /// The runs of nodes between those of the trunk.
  std::vector<std::vector<IdRange<Node>>> slices_;
};

}  // namespace bridgeless
