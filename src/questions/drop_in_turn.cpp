#include "questions/drop_in_turn.hpp"

#include <algorithm>
#include <utility>

#include "graph/spare_links.hpp"

namespace bridgeless {

Cover dearest_first(const Instance& instance, Cover plan) {
  std::ranges::sort(plan, std::greater(),
                    [&](LinkId id) { return std::pair(instance.links[id].cost, id); });
  plan.erase(std::unique(plan.begin(), plan.end()), plan.end());
  return plan;
}

Cover drop_in_turn(const Instance& instance, const Cover& order, Sketch graph, const Stop& stop) {
  for (const LinkId id : order) graph.links.push_back({instance.links[id].u, instance.links[id].v});
  const std::vector<bool> spare = spare_links(std::move(graph), stop);
  Cover kept;
  for (std::size_t i = 0; i < order.size(); ++i) {
    if (!spare[i]) kept.push_back(order[i]);
  }
  return kept;
}

}  // namespace bridgeless
