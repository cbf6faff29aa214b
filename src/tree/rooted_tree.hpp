#pragma once

#include <cstddef>
#include <ranges>
#include <span>
#include <vector>

#include "tree/ids.hpp"

namespace bridgeless {

/// A tree numbered in preorder: the root is 0, a subtree is a range, and counting down is
/// bottom-up. Of two nodes on one path to the root, the smaller is the higher. A tree edge, or
/// bridge, is named by the node below it.
class RootedTree {
 public:
  RootedTree() : RootedTree(std::vector{none}) {}
  /// `parent` must be in preorder. The root's entry is ignored.
  explicit RootedTree(std::vector<Node> parent);

  Node size() const { return static_cast<Node>(parent_.size()); }
  Node bridge_count() const { return size() - 1; }
  IdRange<BridgeId> bridges() const { return {1, size()}; }
  /// `none` for the root.
  Node parent(Node v) const { return parent_[v]; }
  std::span<const Node> parents() const { return parent_; }
  /// The subtree of v is [v, end(v)). Its children are v + 1, end(v + 1), ... up to end(v).
  Node end(Node v) const { return end_[v]; }
  bool contains(Node top, Node v) const { return top <= v && v < end_[top]; }
  /// The root is never a leaf (§2).
  bool is_leaf(Node v) const { return v != 0 && end_[v] == v + 1; }
  auto bottom_up() const { return std::views::iota(Node{0}, size()) | std::views::reverse; }

  /// Replaces each value by the sum over its node's subtree.
  template <class T>
  void sum_subtrees(std::vector<T>& values) const {
    for (Node v = size() - 1; v > 0; --v) values[parent_[v]] += values[v];
  }

  /// Replaces each value by the sum over the path from its node to the root.
  template <class T>
  void sum_root_paths(std::vector<T>& values) const {
    for (Node v = 1; v < size(); ++v) values[v] += values[parent_[v]];
  }

 private:
  std::vector<Node> parent_;
  std::vector<Node> end_;
};

/// A tree made from another, and where each of the other's nodes went.
struct MappedTree {
  RootedTree tree;
  std::vector<Node> image;
};

/// Contracts every bridge that is not kept. Kept bridges keep their order. `parent` is a forest in
/// preorder; its roots become one.
MappedTree contract(std::span<const Node> parent, const std::vector<bool>& keep);

/// The same from a list of the kept bridges, in increasing order. For a few it is far quicker.
MappedTree contract_to(const RootedTree& tree, std::span<const Node> kept);

/// The same tree, hung from `root`.
MappedTree reroot(const RootedTree& tree, Node root);

}  // namespace bridgeless
