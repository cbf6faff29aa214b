#include "relax/shadow_closure.hpp"

#include <algorithm>
#include <unordered_set>

namespace bridgeless {
namespace {

/// Cheapest first; of equals the shorter, so that a link keeps its own name where it can be.
std::vector<LinkId> closure_order(const Instance& instance) {
  std::vector<std::uint32_t> depth(instance.tree.size(), 1);
  instance.tree.sum_root_paths(depth);
  Cover order;
  for (const LinkId id : instance.links.ids()) order.push_back(id);
  std::ranges::stable_sort(order, {}, [&](LinkId id) {
    return std::pair(instance.links[id].cost, path_sum(depth, instance.links[id]));
  });
  return order;
}

/// From u to v.
std::vector<Node> path_nodes(const RootedTree& tree, const TreeLink& link) {
  std::vector<Node> path;
  for (Node w = link.u; w != link.lca; w = tree.parent(w)) path.push_back(w);
  path.push_back(link.lca);
  const auto turn = static_cast<std::ptrdiff_t>(path.size());
  for (Node w = link.v; w != link.lca; w = tree.parent(w)) path.push_back(w);
  std::reverse(path.begin() + turn, path.end());
  return path;
}

bool list_shadows(const Instance& instance, std::size_t max_pairs, ShadowClosure& closure) {
  std::unordered_set<std::uint64_t> listed;
  const auto key = [](Node a, Node b) {
    return (std::uint64_t{std::min(a, b)} << 32) | std::max(a, b);
  };
  ByLink<TreeLink> links;
  std::size_t nested_pairs = 0;  // A link overlaps each of its proper shadows.
  for (const LinkId id : closure_order(instance)) {
    const TreeLink& link = instance.links[id];
    if (listed.contains(key(link.u, link.v))) continue;
    const std::vector<Node> path = path_nodes(instance.tree, link);
    for (std::size_t i = 0; i + 1 < path.size(); ++i) {
      // A shadow that is listed has all of its own listed.
      for (std::size_t j = path.size() - 1; j > i && listed.insert(key(path[i], path[j])).second;
           --j) {
        nested_pairs += ((j - i) * (j - i + 1) / 2) - 1;
        if (nested_pairs > max_pairs) return false;
        links.push_back({path[i], path[j], 0, link.name, link.cost});
        closure.end_bridges.push_back(
            {std::max(path[i], path[i + 1]), std::max(path[j - 1], path[j])});
      }
    }
  }
  closure.instance = make_instance(instance.tree, std::move(links));
  return true;
}

bool list_pairs(std::size_t max_pairs, ShadowClosure& closure) {
  const Instance& instance = closure.instance;
  for (const LinkId a : instance.links.ids()) {
    const auto [first, last] = closure.end_bridges[a];
    const auto add = [&](LinkId b) {
      if (a < b || !closure.holds_end(a, b)) closure.pairs.emplace_back(a, b);
    };
    for (const LinkId b : closure.over[first]) add(b);
    for (const LinkId b : closure.over[last]) {
      if (!instance.crosses(instance.links[b], first)) add(b);
    }
    if (closure.pairs.size() > max_pairs) return false;
  }
  return true;
}

}  // namespace

std::optional<ShadowClosure> shadow_closure(const Instance& instance, std::size_t max_pairs) {
  ShadowClosure closure;
  if (!list_shadows(instance, max_pairs, closure)) return std::nullopt;
  const Instance& closed = closure.instance;
  closure.over = Buckets<LinkId>(closed.tree.size(), [&](const auto& put) {
    for (const LinkId id : closed.links.ids()) {
      closed.for_path(closed.links[id], [&](Node bridge) { put(bridge, id); });
    }
  });
  if (!list_pairs(max_pairs, closure)) return std::nullopt;
  return closure;
}

}  // namespace bridgeless
