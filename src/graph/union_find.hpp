#pragma once

#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include "graph/ids.hpp"

namespace bridgeless {

/// Disjoint sets in one array, with path halving: O(log n) amortised and near constant in
/// practice. The caller decides which root names a merged set.
class UnionFind {
 public:
  explicit UnionFind(std::size_t size) : parent_(size) {
    std::iota(parent_.begin(), parent_.end(), Node{0});
  }
  /// From each element's parent, which is itself for a root.
  explicit UnionFind(std::vector<Node> parent) : parent_(std::move(parent)) {}

  Node find(Node v) {
    while (parent_[v] != v) v = parent_[v] = parent_[parent_[v]];
    return v;
  }

  bool is_root(Node v) const { return parent_[v] == v; }
  [[gnu::always_inline]] void prefetch(Node v) const { __builtin_prefetch(&parent_[v]); }

  /// Merges the set whose root is `root` into the set of `into`, which keeps its name.
  void attach(Node root, Node into) { parent_[root] = into; }

  /// Merges two sets under the smaller root. False if they were one already.
  bool unite(Node a, Node b) {
    a = find(a);
    b = find(b);
    if (a == b) return false;
    a < b ? attach(b, a) : attach(a, b);
    return true;
  }

 private:
  std::vector<Node> parent_;
};

}  // namespace bridgeless
