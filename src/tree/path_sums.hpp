#pragma once

#include <vector>

#include "tree/instance.hpp"

namespace bridgeless {

/// Amounts on the bridges, summed along a link's path. It is a Fenwick tree over the preorder, so a
/// change or a sum takes O(log n).
class PathSums {
 public:
  explicit PathSums(const RootedTree& tree) : tree_(tree), sums_(tree.size() + 1) {}

  void add(Node bridge, Sum amount) {
    add_from(bridge, amount);
    add_from(tree_.end(bridge), -amount);
  }
  Sum on(const TreeLink& link) const {
    return to_root(link.u) + to_root(link.v) - (2 * to_root(link.lca));
  }

 private:
  void add_from(std::size_t v, Sum amount) {
    for (std::size_t i = v + 1; i < sums_.size(); i += i & -i) sums_[i] += amount;
  }
  Sum to_root(Node v) const {
    Sum sum = 0;
    for (std::size_t i = v + 1; i > 0; i -= i & -i) sum += sums_[i];
    return sum;
  }

  const RootedTree& tree_;
  std::vector<Sum> sums_;
};

}  // namespace bridgeless
