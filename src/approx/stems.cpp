#include "approx/stems.hpp"

#include <algorithm>
#include <cstdint>

namespace bridgeless {
namespace {

/// Given that the leaves from `first` to `last` are below `top`: whether it is not the root and
/// has no others.
bool has_just_leaves(const RootedTree& tree, const LeafGraph& graph, Node top, Node first,
                     Node last) {
  return top != 0 && (first == 0 || graph.leaves[first - 1] < top) &&
         (last + 1 == graph.leaves.size() || graph.leaves[last + 1] >= tree.end(top));
}

}  // namespace

Stems::Stems(const Instance& instance, const LeafGraph& graph)
    : twin_link_(graph.leaves.size(), no_link) {
  for (std::size_t i = 0; i < graph.edges.size(); ++i) {
    const auto [u, v] = graph.edges[i];
    if (v != u + 1 || twin_link_[u] != no_link) continue;
    if (!has_just_leaves(instance.tree, graph, instance.links[graph.links[i]].lca, u, v)) continue;
    twin_link_[u] = graph.links[i];
    ++size_;
  }
}

std::vector<LockingTree> find_locking_trees(const Instance& instance, const LeafGraph& graph,
                                            const Stems& stems) {
  std::vector<LockingTree> found;
  if (stems.size() == 0) return found;
  for (std::size_t i = 0; i < graph.edges.size(); ++i) {
    const auto [u, v] = graph.edges[i];
    if (v > u + 2) continue;
    for (const Node a : {stems.twin(u), stems.twin(v)}) {
      if (a == none || a == u || a == v) continue;
      const Node first = std::min(a, u);
      if (std::max(a, v) != first + 2) continue;
      const Node top = instance.links[graph.links[i]].lca;
      if (!has_just_leaves(instance.tree, graph, top, first, first + 2)) continue;
      found.push_back({top, first, graph.leaves[a], graph.links[i]});
    }
  }
  if (found.empty()) return found;

  // So far these are the smallest subtrees with the three leaves. Each must grow to hold a's links.
  std::vector<std::uint64_t> locked((instance.tree.size() + 63) / 64);
  for (const LockingTree& each : found)
    locked[each.locked_leaf / 64] |= std::uint64_t{1} << (each.locked_leaf % 64);
  std::vector<Node> up(instance.tree.size(), none);
  const auto offer = [&](Node end, Node lca) {
    if ((locked[end / 64] >> (end % 64)) & 1) up[end] = std::min(up[end], lca);
  };
  for (const TreeLink& link : instance.links) {
    offer(link.u, link.lca);
    offer(link.v, link.lca);
  }
  for (LockingTree& each : found) each.top = std::min(each.top, up[each.locked_leaf]);
  std::erase_if(found, [&](const LockingTree& each) {
    return !has_just_leaves(instance.tree, graph, each.top, each.first_leaf, each.first_leaf + 2);
  });
  return found;
}

}  // namespace bridgeless
