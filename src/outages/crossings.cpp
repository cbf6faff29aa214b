#include "outages/crossings.hpp"

#include <array>
#include <utility>

namespace bridgeless {

Crossings::Crossings(const Outages& outages, Built plan) {
  std::vector<std::pair<std::uint32_t, std::array<Leg, 2>>> paths;
  for (const HubTree& hubs : outages.trees()) {
    const Node root = roots.emplace_back(static_cast<Node>(parents.size()));
    parents.push_back(0);
    for (const BridgeId v : hubs.tree.bridges()) parents.push_back(root + hubs.tree.parent(v));
    ByLink<TreeLink> links;
    for (std::uint32_t i = 0; i < plan.size(); ++i) {
      const auto [u, v] = hubs.path_of(outages.failures().links()[plan[i]]);
      links.push_back({u, v, 0, LinkName{i}});
    }
    const Instance instance = make_instance(hubs.tree, std::move(links));
    const std::vector<std::int32_t> counts = crossing_counts(instance);
    from_beyond.insert(from_beyond.end(), counts.begin(), counts.end());
    for (const TreeLink& link : instance.links) {
      const auto leg = [&](Node end) {
        const Node spoke = hubs.is_hub[link.lca] ? root + hubs.spoke_to(link.lca, end) : none;
        if (spoke != none) --from_beyond[spoke];
        return Leg{root + end, root + link.lca, spoke};
      };
      paths.push_back({raw(link.name), {leg(link.u), leg(link.v)}});
    }
  }
  legs = Buckets<Leg>(plan.size(), [&](const auto& put) {
    for (const auto& [link, both] : paths) {
      for (const Leg leg : both) put(link, leg);
    }
  });
  turns = Buckets<Turn>(parents.size(), [&](const auto& put) {
    for (const auto& [link, both] : paths) {
      if (both[0].spoke == none) continue;
      put(both[0].spoke, {link, both[1].spoke});
      put(both[1].spoke, {link, both[0].spoke});
    }
  });
}

}  // namespace bridgeless
