#include "outages/joining.hpp"

#include <algorithm>
#include <cmath>
#include <queue>
#include <tuple>

namespace bridgeless {

std::vector<std::uint32_t> join_islands(const Outages& outages, std::vector<std::uint32_t> plan,
                                        double money, double price) {
  const std::span<const Link> links = outages.failures().links();
  std::vector<bool> built(links.size());
  for (const std::uint32_t link : plan) built[link] = true;
  const auto cost_of = [&](std::uint32_t link) {
    return link == none || built[link] ? 0 : links[link].cost;
  };

  // The gain for the money, the part that it feeds, and the link.
  using Join = std::tuple<double, std::uint32_t, std::uint32_t>;
  Remains islands = outages.remains(outages.usable());
  islands.open(0);
  std::vector<std::vector<Join>> onward(islands.size());
  std::priority_queue<Join> queue;
  for (std::uint32_t part = 0; part < islands.size(); ++part) {
    for (const auto [link, from] : islands.ways_into(part)) {
      const double cost = cost_of(link);
      const Join join{cost > 0 ? islands[part].loss.risk / cost : HUGE_VAL, part, link};
      from == Remains::supply ? queue.push(join) : onward[from].push_back(join);
    }
  }
  std::vector<bool> fed(islands.size());
  while (!queue.empty() && price * std::get<0>(queue.top()) > 1) {
    const auto [gain, part, link] = queue.top();
    queue.pop();
    if (fed[part] || cost_of(link) > money) continue;
    fed[part] = true;
    money -= cost_of(link);
    if (link != none && !built[link]) plan.push_back(link);
    for (const Join& join : onward[part]) queue.push(join);
  }
  std::ranges::sort(plan);
  return plan;
}

}  // namespace bridgeless
