#include "tree/cheapest.hpp"

#include <algorithm>
#include <limits>

#include "graph/ahead.hpp"
#include "tree/open_bridges.hpp"

namespace bridgeless {
namespace {

/// Calls `visit(bridge, link)` for each bridge and the first link over it.
template <class Visit>
void for_first_links(const Instance& instance, std::span<const LinkId> order, const Visit& visit) {
  OpenBridges open(instance.tree);
  Node left = instance.tree.bridge_count();
  for (std::size_t i = 0; i < order.size() && left > 0; ++i) {
    __builtin_prefetch(&instance.links[ahead(order, i)]);
    open.add(instance, order[i], [&](Node bridge) {
      visit(bridge, order[i]);
      --left;
    });
  }
}

}  // namespace

Cover cheapest_first(const Instance& instance) {
  ByLink<Cost> costs(instance.links.size());
  std::ranges::transform(instance.links, costs.begin(), &TreeLink::cost);
  return lightest_first(costs);
}

std::vector<LinkId> first_links(const Instance& instance, std::span<const LinkId> order) {
  std::vector<LinkId> first(instance.tree.size(), no_link);
  for_first_links(instance, order, [&](Node bridge, LinkId id) { first[bridge] = id; });
  return first;
}

// As in Filter-Kruskal (Osipov, Sanders and Singler, 2009), the cheap links go first, and most of
// the others are then seen to be useless without being sorted.
std::vector<LinkId> cheapest_links(const Instance& instance, const ByLink<bool>& allowed) {
  const ByLink<TreeLink>& links = instance.links;
  std::vector<LinkId> first(instance.tree.size(), no_link);
  OpenBridges open(instance.tree);
  Cover left;
  for (const LinkId id : links.ids()) {
    if (allowed.empty() || allowed[id]) left.push_back(id);
  }
  for (int round = 0; !left.empty(); ++round) {
    std::vector<Cost> costs;
    for (std::size_t i = 0; i < left.size(); i += 1 + (left.size() / 64))
      costs.push_back(links[left[i]].cost);
    std::ranges::sort(costs);
    const bool last = left.size() < 1000 || round == 4;
    const Cost most = last ? std::numeric_limits<Cost>::max() : costs[costs.size() / 5];
    costs.clear();
    Cover cheap;
    for (const LinkId id : left) {
      if (links[id].cost > most) continue;
      cheap.push_back(id);
      costs.push_back(links[id].cost);
    }
    Cover order;
    for (const std::uint32_t at : sorted_order(costs)) order.push_back(cheap[at]);
    for (std::size_t i = 0; i < order.size(); ++i) {
      __builtin_prefetch(&links[ahead(order, i)]);
      open.add(instance, order[i], [&](Node bridge) { first[bridge] = order[i]; });
    }
    std::erase_if(left, [&](LinkId id) { return !open.helps(instance, id); });
  }
  return first;
}

Cover greedy_cover(const Instance& instance, std::span<const LinkId> order) {
  Cover cover;
  for_first_links(instance, order, [&](Node, LinkId id) {
    if (cover.empty() || cover.back() != id) cover.push_back(id);
  });
  return cover;
}

}  // namespace bridgeless
