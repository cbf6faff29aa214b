#include "tree/prune.hpp"

#include <utility>

#include "graph/ahead.hpp"
#include "graph/sorted_order.hpp"
#include "tree/open_bridges.hpp"

namespace bridgeless {

// A link that is alone over a bridge stays, and in a good plan few others are left to sort. Give
// each other bridge to the cheapest link over it. When a link's turn comes every cheaper one is
// still in the cover, so it is needed only for a bridge of its own that no link kept so far
// crosses.
Cover prune(const Instance& instance, const Cover& plan, bool losses_first) {
  std::vector<std::int32_t> lone = crossing_counts(instance, plan);
  for (std::int32_t& count : lone) count = count == 1 ? 1 : 0;
  instance.tree.sum_root_paths(lone);
  Cover kept, cover;
  for (const LinkId id : plan) (covered_sum(lone, instance, id) > 0 ? kept : cover).push_back(id);
  if (cover.empty()) return kept;
  OpenBridges open(instance, kept);

  std::vector<Cost> costs;
  costs.reserve(cover.size());
  for (const LinkId id : cover) {
    const TreeLink& link = instance.links[id];
    costs.push_back(link.cost + (losses_first && instance.is_loss(link) ? Cost{1} << 54 : 0));
  }

  std::vector<std::pair<LinkId, Node>> owned;
  OpenBridges unowned = open;
  const std::vector<std::uint32_t> order = sorted_order(costs);
  for (std::size_t i = 0; i < order.size(); ++i) {
    __builtin_prefetch(&instance.links[cover[ahead(order, i)]]);
    const LinkId id = cover[order[i]];
    unowned.add(instance, id, [&](Node bridge) { owned.emplace_back(id, bridge); });
  }

  for (const auto& [id, bridge] : owned | std::views::reverse) {
    if (!open.is_open(bridge)) continue;
    open.add(instance, id);
    kept.push_back(id);
  }
  return kept;
}

}  // namespace bridgeless
