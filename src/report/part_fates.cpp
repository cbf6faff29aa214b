#include "report/part_fates.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <numeric>
#include <queue>
#include <utility>

#include "graph/union_find.hpp"

namespace bridgeless {
namespace {

/// By tree edge: the first link that crosses it, or `lost_part`.
std::vector<PartFate> first_to_cross(const Outages& outages, Built plan) {
  const RootedTree& tree = outages.tree().tree;
  std::vector<PartFate> first(tree.size(), lost_part);
  UnionFind top(tree.size());
  for (const std::uint32_t link : plan) {
    const auto [u, v] = outages.tree().path_of(outages.failures().links()[link]);
    for (const auto& [from, to] : {std::pair(u, v), std::pair(v, u)}) {
      for (Node at = top.find(from); !tree.contains(at, to); at = top.find(at)) {
        first[at] = static_cast<PartFate>(link);
        top.attach(at, tree.parent(at));
      }
    }
  }
  return first;
}

/// By part of the open failure: how many links must be built before it is fed, or `none`. `turn`
/// gives each link's, from 1. This is a search for the ways whose latest link is earliest.
std::vector<std::uint32_t> turns_to_feed(Remains& remains, std::span<const std::uint32_t> turn) {
  using Arrival = std::pair<std::uint32_t, std::uint32_t>;  // A turn and a part.
  std::vector<std::pair<std::uint32_t, Arrival>> ways;
  for (std::uint32_t part = 0; part < remains.size(); ++part) {
    for (const Remains::Way way : remains.ways_into(part)) {
      ways.emplace_back(way.from, Arrival{way.link == none ? 0 : turn[way.link], part});
    }
  }
  std::ranges::sort(ways);
  std::vector<std::uint32_t> fed(remains.size(), none);
  std::priority_queue<Arrival, std::vector<Arrival>, std::greater<>> queue;
  const auto spread = [&](std::uint32_t from, std::uint32_t now) {
    const auto source = [](const auto& way) { return way.first; };
    for (const auto& [unused, to] : std::ranges::equal_range(ways, from, {}, source)) {
      queue.emplace(std::max(now, to.first), to.second);
    }
  };
  for (spread(Remains::supply, 0); !queue.empty();) {
    const auto [now, part] = queue.top();
    queue.pop();
    if (fed[part] == none) spread(part, fed[part] = now);
  }
  return fed;
}

class FateFinder {
 public:
  explicit FateFinder(const Outages& outages) : outages_(outages) {
    for (const Outages::Simple& one : outages.simple()) {
      found_.parts.push_back({one.failure, one.node, one.nodes, one.demand, one.loss});
    }
  }

  void add(Built links) {
    const std::vector<std::uint32_t> plan = outages_.usable(links);
    std::vector<PartFate>& fates = found_.fates.emplace_back();
    const std::vector<PartFate> first = first_to_cross(outages_, plan);
    for (const Outages::Simple& one : outages_.simple()) fates.push_back(first[one.spoke]);

    std::vector<std::uint32_t> turn(outages_.failures().links().size());
    for (std::uint32_t at = 0; at < plan.size(); ++at) turn[plan[at]] = at + 1;
    Remains remains = outages_.remains(plan);
    std::vector<std::uint32_t> joined;
    for (const FailureId id : outages_.complex()) {
      remains.open(id);
      const std::vector<std::uint32_t> fed = turns_to_feed(remains, turn);
      if (id == 0) joined = fed;
      for (std::uint32_t at = 0; at < fed.size(); ++at) {
        const Remains::Part& part = remains[at];
        if (!part.needed || (id > 0 && part.in_base && fed[at] <= joined[part.base])) continue;
        const std::size_t place = place_of(id, part);
        fates.resize(found_.parts.size(), uncounted_part);
        fates[place] = fed[at] == none ? lost_part : static_cast<PartFate>(plan.at(fed[at] - 1));
      }
    }
  }

  PartFates finish() && {
    std::vector<std::size_t> order(found_.parts.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t at) { return found_.parts[at].failure; });
    const auto put_in_order = [&]<class Item>(std::vector<Item>& items) {
      std::vector<Item> sorted;
      sorted.reserve(order.size());
      for (const std::size_t at : order) sorted.push_back(items[at]);
      items = std::move(sorted);
    };
    put_in_order(found_.parts);
    for (std::vector<PartFate>& fates : found_.fates) {
      fates.resize(order.size(), uncounted_part);
      put_in_order(fates);
    }
    return std::move(found_);
  }

 private:
  std::size_t place_of(FailureId id, const Remains::Part& part) {
    const auto [entry, is_new] = places_.try_emplace({id, part.node}, found_.parts.size());
    if (!is_new) return entry->second;
    const long double demand = outages_.failures().amounts().value(part.tally, Tally::demand);
    found_.parts.push_back({id, part.node, static_cast<std::uint32_t>(part.tally.nodes),
                            static_cast<double>(demand), part.loss});
    return entry->second;
  }

  const Outages& outages_;
  PartFates found_;
  std::map<std::pair<FailureId, NodeId>, std::size_t> places_;
};

}  // namespace

PartFates find_part_fates(const Outages& outages,
                          std::span<const std::vector<std::uint32_t>> plans) {
  FateFinder finder(outages);
  for (const std::vector<std::uint32_t>& plan : plans) finder.add(plan);
  return std::move(finder).finish();
}

}  // namespace bridgeless
