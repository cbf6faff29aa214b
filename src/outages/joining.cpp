#include "outages/joining.hpp"

#include <algorithm>
#include <cmath>
#include <queue>
#include <tuple>

namespace bridgeless {

Joining::Joining(const Outages& outages, Built links, Built paid, double money) {
  const std::span<const Link> all = outages.failures().links();
  std::vector<bool> is_paid(all.size());
  for (const std::uint32_t link : paid) is_paid[link] = true;
  const auto cost_of = [&](std::uint32_t link) {
    return link == none || is_paid[link] ? 0 : all[link].cost;
  };

  Remains remains = outages.remains(links);
  remains.open(0);
  for (std::uint32_t at = 0; at < remains.size(); ++at) islands.push_back(remains[at]);
  // Whether it is an edge, the gain for the money, the saving, the link, and the two islands.
  using Offer = std::tuple<bool, double, double, std::uint32_t, std::uint32_t, std::uint32_t>;
  std::vector<std::vector<Offer>> onward(islands.size());
  std::priority_queue<Offer> queue;
  for (std::uint32_t island = 0; island < islands.size(); ++island) {
    for (const auto [link, from] : remains.ways_into(island)) {
      const double cost = cost_of(link);
      const double yield = cost > 0 ? islands[island].loss.risk / cost : HUGE_VAL;
      const Offer offer{link == none, yield, -cost, link, from, island};
      from == Remains::supply ? queue.push(offer) : onward[from].push_back(offer);
    }
  }
  for (std::vector<bool> fed(islands.size()); !queue.empty();) {
    const auto [is_edge, yield, saving, link, from, island] = queue.top();
    queue.pop();
    if (fed[island] || -saving > money) continue;
    fed[island] = true;
    money += saving;
    steps.push_back({{link, from}, island, -saving});
    for (const Offer& offer : onward[island]) {
      if (!fed[std::get<5>(offer)]) queue.push(offer);
    }
  }
}

void Joining::prune(std::optional<double> price, const std::vector<bool>& stay) {
  // By island: what it and the branches from it are worth, less their costs.
  std::vector<double> worth(islands.size());
  for (std::size_t at = steps.size(); at-- > 0;) {
    const Remains::Part& island = islands[steps[at].island];
    double& own = worth[steps[at].island];
    if (price ? island.loss.risk > 0 : island.needed)
      own += price ? *price * island.loss.risk : HUGE_VAL;
    if (!stay.empty() && stay[island.id]) own = HUGE_VAL;
    own -= steps[at].cost;
    if (own > 0 && steps[at].from != Remains::supply) worth[steps[at].from] += own;
  }
  for (const Step& step : steps) {
    if (step.from != Remains::supply && worth[step.from] <= 0) worth[step.island] = 0;
  }
  std::erase_if(steps, [&](const Step& step) { return worth[step.island] <= 0; });
}

std::vector<std::uint32_t> Joining::joins() const {
  std::vector<std::uint32_t> links;
  for (const Step& step : steps) {
    if (step.link != none) links.push_back(step.link);
  }
  std::ranges::sort(links);
  return links;
}

}  // namespace bridgeless
