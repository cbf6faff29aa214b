#include "outages/crossings.hpp"

#include <utility>

namespace bridgeless {

Crossings::Crossings(const Outages& outages, Built plan) : paths(plan.size()) {
  const HubTree& hubs = outages.tree();
  ByLink<TreeLink> links;
  for (std::uint32_t i = 0; i < plan.size(); ++i) {
    const auto [u, v] = hubs.path_of(outages.failures().links()[plan[i]]);
    links.push_back({u, v, 0, LinkName{i}});
  }
  const Instance instance = make_instance(hubs.tree, std::move(links));
  for (const TreeLink& link : instance.links) paths[raw(link.name)] = link;
  if (outages.complex().size() == 1) return;
  turns = Buckets<Turn>(hubs.tree.size(), [&](const auto& put) {
    for (const TreeLink& link : instance.links) {
      if (!hubs.is_hub[link.lca]) continue;
      const Node a = hubs.spoke_to(link.lca, link.u), b = hubs.spoke_to(link.lca, link.v);
      put(a, {raw(link.name), b});
      put(b, {raw(link.name), a});
    }
  });
  from_beyond = crossing_counts(instance);
  for (const BridgeId v : hubs.tree.bridges())
    from_beyond[v] -= static_cast<std::int32_t>(turns[v].size());
}

}  // namespace bridgeless
