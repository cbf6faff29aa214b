#include "tree/rooted_tree.hpp"

#include <algorithm>
#include <numeric>

namespace bridgeless {

RootedTree::RootedTree(std::vector<Node> parent)
    : parent_(std::move(parent)), end_(parent_.size()) {
  parent_[0] = none;
  std::iota(end_.begin(), end_.end(), Node{1});
  for (Node v = size() - 1; v > 0; --v) end_[parent_[v]] = std::max(end_[parent_[v]], end_[v]);
}

MappedTree contract(std::span<const Node> parent, const std::vector<bool>& keep) {
  std::vector<Node> image(parent.size(), 0);
  // One to spare, so that the loop has no branch to mispredict.
  std::vector<Node> new_parent(std::count(keep.begin(), keep.end(), true) + 2);
  Node size = 1;
  for (Node v = 0; v < parent.size(); ++v) {
    if (parent[v] == none) continue;
    const Node above = new_parent[size] = image[parent[v]];
    const Node kept = keep[v] ? 1 : 0;
    image[v] = above + (kept * (size - above));
    size += kept;
  }
  new_parent.resize(size);
  return {RootedTree(std::move(new_parent)), std::move(image)};
}

MappedTree contract_to(const RootedTree& tree, std::span<const Node> kept) {
  std::vector<Node> parent(kept.size() + 1), end(kept.size() + 1, tree.size());
  // First by how much each node's image differs from the last node's.
  std::vector<Node> image(tree.size() + 1);
  for (Node id = 1; id < parent.size(); ++id) {
    const Node v = kept[id - 1];
    Node above = id - 1;
    while (end[above] <= v) above = parent[above];
    parent[id] = above;
    end[id] = tree.end(v);
    image[v] += id - above;
    image[end[id]] -= id - above;
  }
  image.pop_back();
  std::partial_sum(image.begin(), image.end(), image.begin());
  return {RootedTree(std::move(parent)), std::move(image)};
}

MappedTree reroot(const RootedTree& tree, Node root) {
  // Each ancestor of the new root becomes the last child of its former child.
  std::vector<Node> image(tree.size());
  std::vector<Node> parent;
  parent.reserve(tree.size());
  const auto append = [&](Node v, Node above) {
    image[v] = static_cast<Node>(parent.size());
    parent.push_back(above == none ? none : image[above]);
  };
  for (Node top = root, below = none; top != none; below = top, top = tree.parent(top)) {
    append(top, below);
    for (Node v = top + 1; v < tree.end(top);) {
      if (v == below) {
        v = tree.end(v);
      } else {
        append(v, tree.parent(v));
        ++v;
      }
    }
  }
  return {RootedTree(std::move(parent)), std::move(image)};
}

}  // namespace bridgeless
