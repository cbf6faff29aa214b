#include "tree/cheapest.hpp"

#include <algorithm>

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
    open.add(instance.links[order[i]], [&](Node bridge) {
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

Cover greedy_cover(const Instance& instance, std::span<const LinkId> order) {
  Cover cover;
  for_first_links(instance, order, [&](Node, LinkId id) {
    if (cover.empty() || cover.back() != id) cover.push_back(id);
  });
  return cover;
}

}  // namespace bridgeless
