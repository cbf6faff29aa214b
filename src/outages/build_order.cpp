// A link's gain is the risk on the open tree edges of its path, for the simple failures, plus what
// `SupplyGrowth` says of the others. Offers wait in a queue, and are made afresh when their turn
// comes or when another link may have raised them.
#include "outages/build_order.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <limits>
#include <numeric>
#include <queue>
#include <tuple>

#include "graph/sorted_order.hpp"
#include "graph/total_cost.hpp"
#include "outages/joining.hpp"
#include "outages/supply_growth.hpp"
#include "tree/open_bridges.hpp"
#include "tree/path_sums.hpp"

namespace bridgeless {
namespace {

/// The plan on the spokes of the simple failures that matter, and on the crowded ones.
struct SpokeRows {
  SpokeRows(const Outages& outages, const Crossings& crossings, const SupplyGrowth& growth,
            bool feed_all) {
    std::vector<bool> keep(crossings.parents.size()), is_crowded_hub(keep);
    for (const Outages::Simple& one : outages.simple())
      keep[one.spoke] = feed_all || one.loss.risk > 0;
    for (const SupplyGrowth::Crowded& one : growth.crowded())
      keep[one.spoke] = is_crowded_hub[crossings.parents[one.spoke]] = true;
    MappedTree rows = contract(crossings.parents, keep);
    const std::vector<Node>& image = rows.image;
    tree = std::move(rows.tree);
    risks.resize(tree.size());
    parts.resize(tree.size(), none);
    for (const Outages::Simple& one : outages.simple()) {
      if (keep[one.spoke]) risks[image[one.spoke]] = one.loss.risk;
    }
    for (const auto [spoke, part, risk] : growth.crowded())
      std::tie(parts[image[spoke]], risks[image[spoke]]) = std::pair(part, risk);
    legs = Buckets<TreeLink>(crossings.legs.size(), [&](const auto& put) {
      for (std::uint32_t link = 0; link < crossings.legs.size(); ++link) {
        for (const Crossings::Leg leg : crossings.legs[link]) {
          const Node top = image[is_crowded_hub[leg.top] ? leg.spoke : leg.top];
          put(link, {top, image[leg.end], top});
        }
      }
    });
  }

  RootedTree tree;
  /// By tree edge, and for a crowded one its part.
  std::vector<double> risks;
  std::vector<std::uint32_t> parts;
  /// By index in the plan. They leave out the spokes of a crowded hub at which a link turns.
  Buckets<TreeLink> legs;
};

/// The risk of the open edges on any path. It counts in whole numbers, so that a closed edge leaves
/// no trace.
class OpenPathRisk {
 public:
  explicit OpenPathRisk(const SpokeRows& rows) : rows_(rows), open_(rows.tree), sums_(rows.tree) {
    const long double total = std::accumulate(rows.risks.begin(), rows.risks.end(), 0.0L);
    scale_ = total > 0 ? std::ldexp(1.0L, 120 - std::ilogb(total)) : 1;
    for (const BridgeId v : rows.tree.bridges()) sums_.add(v, whole(v));
  }

  long double on(std::span<const TreeLink> legs) const {
    Sum sum = 0;
    for (const TreeLink& leg : legs) sum += sums_.on(leg);
    return static_cast<long double>(sum) / scale_;
  }
  /// Returns the sum of `removed(edge)` over the edges that were open.
  template <class Removed>
  long double close(std::span<const TreeLink> legs, const Removed& removed) {
    long double sum = 0;
    for (const TreeLink& leg : legs) {
      open_.add(leg, [&](Node v) {
        sums_.add(v, -whole(v));
        sum += removed(v);
      });
    }
    return sum;
  }

 private:
  Sum whole(Node v) const { return static_cast<Sum>(rows_.risks[v] * scale_); }

  const SpokeRows& rows_;
  OpenBridges open_;
  PathSums sums_;
  long double scale_ = 1;
};

/// Goes from the dearest link down. When a link's turn comes all cheaper ones are still there, so
/// on the tree it is needed only for an edge over which it is the cheapest, and that no link kept
/// so far crosses.
std::vector<std::uint32_t> links_that_matter(const SpokeRows& rows, SupplyGrowth& growth,
                                             std::span<const double> costs,
                                             const std::vector<bool>& required) {
  std::vector<std::uint32_t> by_cost(costs.size());
  std::iota(by_cost.begin(), by_cost.end(), 0);
  std::ranges::stable_sort(by_cost, {},
                           [&](std::uint32_t i) { return required[i] ? -1 : costs[i]; });
  std::vector<std::pair<std::uint32_t, Node>> owned;
  OpenBridges unowned(rows.tree);
  for (const std::uint32_t i : by_cost) {
    for (const TreeLink& leg : rows.legs[i])
      unowned.add(leg, [&](Node edge) { owned.emplace_back(i, edge); });
  }
  std::vector<std::uint32_t> kept;
  OpenBridges open(rows.tree);
  for (const std::uint32_t i : by_cost | std::views::reverse) {
    bool needed = required[i];
    for (; !owned.empty() && owned.back().first == i; owned.pop_back()) {
      needed = needed || open.is_open(owned.back().second);
    }
    if (needed || growth.is_needed(i)) {
      kept.push_back(i);
      for (const TreeLink& leg : rows.legs[i]) open.add(leg);
    } else {
      growth.drop(i);
    }
  }
  return kept;
}

struct LinkOffer {
  double yield = 0;
  double gain = 0;
  std::uint32_t link = 0;

  bool operator<(const LinkOffer& other) const {
    return std::tie(yield, gain, other.link) < std::tie(other.yield, other.gain, link);
  }
};

LinkOrder greedy_order(const Outages& outages, Built plan, Built required, bool feed_all) {
  const std::span<const Link> all = outages.failures().links();
  std::vector<std::uint32_t> links = outages.usable(plan);
  std::ranges::sort(links);
  std::vector<bool> is_required(all.size());
  for (const std::uint32_t at : required) is_required[at] = true;
  std::vector<double> costs;
  std::vector<bool> stays;
  for (const std::uint32_t at : links) {
    costs.push_back(all[at].cost);
    stays.push_back(is_required[at]);
  }
  const Crossings crossings(outages, links);
  SupplyGrowth growth(outages, links, crossings, feed_all);
  const SpokeRows rows(outages, crossings, growth, feed_all);
  OpenPathRisk open(rows);
  const auto offer_of = [&](std::uint32_t i) {
    const auto gain = static_cast<double>(open.on(rows.legs[i]) + growth.gain(i));
    const double free = gain > 0 ? std::numeric_limits<double>::infinity() : 0;
    return LinkOffer{costs[i] > 0 ? gain / costs[i] : free, gain, i};
  };
  std::priority_queue<LinkOffer> queue;
  std::vector<bool> waits(links.size());
  for (const std::uint32_t i : links_that_matter(rows, growth, costs, stays)) {
    queue.push(offer_of(i));
    waits[i] = true;
  }

  LinkOrder order;
  std::vector<long double> removed;
  std::vector<std::uint32_t> affected;
  while (!queue.empty()) {
    const LinkOffer listed = queue.top();
    queue.pop();
    if (!waits[listed.link]) continue;
    if (const LinkOffer offer = offer_of(listed.link); offer.gain < listed.gain) {
      queue.push(offer);
      continue;
    }
    waits[listed.link] = false;
    order.links.push_back(links[listed.link]);
    affected.clear();
    removed.push_back(open.close(rows.legs[listed.link], [&](Node edge) {
      return rows.parts[edge] == none ? rows.risks[edge] : growth.feed(rows.parts[edge], affected);
    }));
    removed.back() += growth.build(listed.link, affected);
    sort_once_each(affected);
    for (const std::uint32_t i : affected) {
      if (waits[i]) queue.push(offer_of(i));
    }
  }
  for (const std::uint32_t at : required) {
    if (!outages.is_usable(at)) order.links.push_back(at);
  }
  removed.resize(order.links.size());

  // From the end, so that a small risk is never the difference of two large ones.
  long double risk = outages.evaluate(order.links).total.risk;
  order.risk_after.resize(removed.size());
  for (std::size_t i = removed.size(); i-- > 0; risk += removed[i]) {
    order.risk_after[i] = without_noise(risk);
  }
  return order;
}

/// By zone: whether a one-way edge leaves it.
std::vector<bool> zones_with_outlets(const Outages& outages) {
  const FailureList& failures = outages.failures();
  std::vector<bool> has_outlet(outages.tree().tops.size());
  for (const std::size_t edge : failures.exposure().one_way)
    has_outlet[outages.tree().zone_of(failures.network().edges[edge].source)] = true;
  return has_outlet;
}

/// A join removes its islands' loss, and adds what they then lose in single failures. A later join
/// changes that only if it brings a one-way edge, so the risks are counted afresh before each such.
LinkOrder order_of_joins(const Outages& outages, Joining joining) {
  const std::vector<bool> has_outlet = zones_with_outlets(outages);
  LinkOrder order;
  long double risk = 0;
  std::vector<long double> once_joined;
  for (bool afresh = true; !joining.steps.empty();) {
    if (std::exchange(afresh, false)) {
      const std::shared_ptr<const Outages> joined = outages.joined_by(joining.joins());
      risk = joined->evaluate().total.risk;
      once_joined = joined->island_risks();
    }
    order.risk_after.push_back(without_noise(risk));
    std::uint32_t link = none;
    for (; link == none; joining.steps.pop_back()) {
      const Joining::Step& step = joining.steps.back();
      link = step.link;
      risk += joining.islands[step.island].loss.risk - once_joined[step.island];
      afresh = afresh || has_outlet[joining.islands[step.island].id];
    }
    order.links.push_back(link);
  }
  std::ranges::reverse(order.links);
  std::ranges::reverse(order.risk_after);
  return order;
}

}  // namespace

LinkOrder order_to_build(const Outages& outages, Built plan, Built required, bool feed_all) {
  if (!outages.has_many_islands()) return greedy_order(outages, plan, required, feed_all);
  Joining joining(outages, outages.usable(plan));
  const std::vector<std::uint32_t> joins = joining.joins();
  std::vector<std::uint32_t> others;
  std::ranges::copy_if(required, std::back_inserter(others), [&](std::uint32_t link) {
    return !std::ranges::binary_search(joins, link);
  });
  const LinkOrder rest = greedy_order(*outages.joined_by(joins), plan, others, feed_all);
  std::vector<bool> in_use = zones_with_outlets(outages);
  for (const Built links : {required, Built(rest.links)}) {
    for (const std::uint32_t at : links) {
      const Link& link = outages.failures().links()[at];
      for (const NodeId end : {link.source, link.target})
        in_use[outages.tree().zone_of(end)] = true;
    }
  }
  joining.prune(feed_all ? std::nullopt : std::optional(HUGE_VAL), in_use);
  LinkOrder order = order_of_joins(outages, std::move(joining));
  order.links.insert(order.links.end(), rest.links.begin(), rest.links.end());
  order.risk_after.insert(order.risk_after.end(), rest.risk_after.begin(), rest.risk_after.end());
  return order;
}

}  // namespace bridgeless
