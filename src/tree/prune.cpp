#include "tree/prune.hpp"

#include <utility>

#include "graph/sorted_order.hpp"
#include "tree/open_bridges.hpp"

namespace bridgeless {

// A link that is alone over a bridge stays, and in a good plan few others are left to sort. Give
// each other bridge to the cheapest link over it. When a link's turn comes every cheaper one is
// still in the cover, so it is needed only for a bridge of its own that no link kept so far
// crosses.
Cover prune(const Instance& instance, const Cover& plan) {
  std::vector<std::int32_t> lone = crossing_counts(instance, plan);
  for (std::int32_t& count : lone) count = count == 1 ? 1 : 0;
  instance.tree.sum_root_paths(lone);
  Cover kept, cover;
  for (const LinkId id : plan)
    (path_sum(lone, instance.links[id]) > 0 ? kept : cover).push_back(id);
  if (cover.empty()) return kept;
  OpenBridges open(instance, kept);

  std::vector<Cost> costs;
  costs.reserve(cover.size());
  for (const LinkId id : cover) costs.push_back(instance.links[id].cost);
  // A copy in this order lets the two passes below read memory in sequence.
  std::vector<TreeLink> by_cost;
  by_cost.reserve(cover.size());
  const std::vector<std::uint32_t> order = sorted_order(costs);
  for (const std::uint32_t i : order) by_cost.push_back(instance.links[cover[i]]);

  std::vector<std::pair<std::uint32_t, Node>> owned;
  OpenBridges unowned = open;
  for (std::uint32_t i = 0; i < by_cost.size(); ++i) {
    unowned.add(by_cost[i], [&](Node bridge) { owned.emplace_back(i, bridge); });
  }

  for (const auto& [i, bridge] : owned | std::views::reverse) {
    if (!open.is_open(bridge)) continue;
    open.add(by_cost[i]);
    kept.push_back(cover[order[i]]);
  }
  return kept;
}

}  // namespace bridgeless
