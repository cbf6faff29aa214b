#include "tree/tree_passes.hpp"

#include <algorithm>

namespace bridgeless {

TreePasses::TreePasses(const RootedTree& tree, Node least_slice)
    : work_(20 * std::size_t{tree.size()}),
      slices_(std::clamp<Node>(tree.size() / least_slice, 1, 8)) {
  const Node width = 1 + static_cast<Node>(tree.size() / slices_.size());
  for (Node v = 1; v < tree.size();) {
    const Node above = tree.parent(v);
    if (above / width != (tree.end(above) - 1) / width) {
      trunk_.push_back(v++);
    } else {  // It is a first child, and the run takes in all below its parent.
      slices_[v / width].push_back({v, tree.end(above)});
      v = tree.end(above);
    }
  }
}

}  // namespace bridgeless
