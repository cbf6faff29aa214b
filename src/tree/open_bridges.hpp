#pragma once

#include <algorithm>

#include "graph/union_find.hpp"
#include "tree/instance.hpp"

namespace bridgeless {

/// The bridges that no link so far crosses. Adding any number of links walks each bridge once.
class OpenBridges {
 public:
  explicit OpenBridges(const RootedTree& tree) : tree_(tree), top_(tree.size()) {}
  /// After these links. For a whole plan that is quicker than adding them one by one.
  OpenBridges(const Instance& instance, std::span<const LinkId> links)
      : tree_(instance.tree), top_(tops(tree_, crossing_counts(instance, links))) {}

  bool is_open(Node bridge) const { return top_.is_root(bridge); }

  /// Calls `closed(bridge)` for each bridge that the link is the first to cross.
  template <class Closed>
  void add(const TreeLink& link, const Closed& closed) {
    for (const Node end : {link.u, link.v}) {
      for (Node v = top_.find(end); v > link.lca; v = top_.find(v)) {
        top_.attach(v, tree_.parent(v));
        closed(v);
      }
    }
  }
  void add(const TreeLink& link) {
    add(link, [](Node) {});
  }

  /// The same with its members.
  template <class Closed>
  void add(const Instance& instance, LinkId id, const Closed& closed) {
    add(instance.links[id], closed);
    for (const BridgeId v : instance.members_of(id)) {
      if (!is_open(v)) continue;
      top_.attach(v, tree_.parent(v));
      closed(v);
    }
  }
  void add(const Instance& instance, LinkId id) {
    add(instance, id, [](Node) {});
  }

  /// Calls `visit(bridge)` for each bridge that the link would close.
  template <class Visit>
  void for_open(const Instance& instance, LinkId id, const Visit& visit) {
    const TreeLink& link = instance.links[id];
    for (const Node end : {link.u, link.v}) {
      for (Node v = top_.find(end); v > link.lca; v = top_.find(tree_.parent(v))) visit(v);
    }
    for (const BridgeId v : instance.members_of(id)) {
      if (is_open(v)) visit(v);
    }
  }

  /// Whether the link crosses an open bridge.
  bool helps(const TreeLink& link) { return top_.find(link.u) != top_.find(link.v); }
  bool helps(const Instance& instance, LinkId id) {
    return helps(instance.links[id]) ||
           std::ranges::any_of(instance.members_of(id), [&](Node v) { return is_open(v); });
  }

 private:
  static std::vector<Node> tops(const RootedTree& tree, const std::vector<std::int32_t>& count) {
    std::vector<Node> top(tree.size());
    for (const BridgeId v : tree.bridges()) {
      const Node closed = count[v] > 0 ? 1 : 0;
      top[v] = v - (closed * (v - top[tree.parent(v)]));
    }
    return top;
  }

  const RootedTree& tree_;
  UnionFind top_;
};

}  // namespace bridgeless
