#include "questions/nodes/branches.hpp"

#include <algorithm>
#include <unordered_map>

#include "graph/invariant.hpp"

namespace bridgeless::nodes {

JoinedBranches::JoinedBranches(const Instance& instance)
    : tree_(instance.tree), edges_(tree_.size()) {
  // At a node, only a hub's own spokes can be parted.
  std::vector<Node> first_at(tree_.size(), none);
  const auto meet = [&](Node at, Node edge) {
    if (first_at[at] == none) first_at[at] = edge;
    edges_.unite(first_at[at], edge);
  };
  for (const BridgeId v : tree_.bridges()) {
    const Tie tie = instance.has_ties() ? instance.ties[v] : Tie{};
    if (!tie || tie.hub_is_below) meet(tree_.parent(v), v);
    if (!tie || !tie.hub_is_below) meet(v, v);
  }
}

bool JoinedBranches::add(const TreeLink& link) {
  bool joined = false;
  for (const Node end : {link.u, link.v}) {
    if (end == link.lca) continue;
    // A set is connected, and named by its first edge, which hangs from its highest node.
    for (Node top = 0; (top = tree_.parent(edges_.find(end))) > link.lca; joined = true) {
      edges_.unite(end, top);
    }
  }
  return (link.u != link.lca && edges_.unite(link.u, link.v)) || joined;
}

Buckets<BridgeId> spokes_by_hub(const Instance& instance) {
  std::unordered_map<Node, Node> number;
  for (const Tie& tie : instance.ties) {
    if (tie) number.try_emplace(tie.hub, number.size());
  }
  return {number.size(), [&](const auto& put) {
            for (const BridgeId v : instance.tree.bridges()) {
              if (instance.is_tie(v)) put(number[instance.ties[v].hub], v);
            }
          }};
}

Bypasses::Bypasses(const Instance& instance, std::span<const LinkId> links)
    : instance_(instance), ends_(instance.tree.size(), [&](const auto& put) {
        for (const LinkId id : links) {
          put(instance.links[id].u, End{instance.links[id].v, id});
          put(instance.links[id].v, End{instance.links[id].u, id});
        }
      }) {}

std::span<const Bypasses::End> Bypasses::ends_between(Node from, Node to) const {
  if (from == to) return {};
  return {ends_[from].data(), ends_[to - 1].data() + ends_[to - 1].size()};
}

std::vector<Bypass> Bypasses::of(std::span<const BridgeId> spokes) {
  const RootedTree& tree = instance_.tree;
  const bool leads_up = instance_.ties[spokes[0]].hub_is_below;
  const auto size_of = [&](Node branch) {
    const std::size_t below = ends_between(spokes[branch], tree.end(spokes[branch])).size();
    return branch == 0 && leads_up ? ends_.items().size() - below : below;
  };
  Node largest = 0;
  for (Node branch = 1; branch < spokes.size(); ++branch) {
    if (size_of(branch) > size_of(largest)) largest = branch;
  }

  std::vector<Bypass> found;
  const auto scan = [&](Node branch, Node from, Node to) {
    work_ += ends_between(from, to).size();
    for (const auto [other, link] : ends_between(from, to)) {
      if (from <= other && other < to) continue;
      // A link that leaves a branch ends in another, which if none below holds it is the one above.
      const auto after = std::ranges::upper_bound(spokes, other, {}, [](Node v) { return v; });
      const bool below = after != spokes.begin() && tree.contains(after[-1], other);
      const auto far = static_cast<Node>(below ? after - spokes.begin() - 1 : 0);
      require(below || leads_up, "a link leaves a branch and enters no other");
      if (far == largest || far > branch) found.push_back({link, branch, far});
    }
  };
  for (Node branch = 0; branch < spokes.size(); ++branch) {
    if (branch == largest) continue;
    if (branch == 0 && leads_up) {
      scan(0, 0, spokes[0]);
      scan(0, tree.end(spokes[0]), tree.size());
    } else {
      scan(branch, spokes[branch], tree.end(spokes[branch]));
    }
  }
  return found;
}

}  // namespace bridgeless::nodes
