#include "report/part_fates.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <numeric>
#include <queue>
#include <tuple>
#include <utility>

#include "graph/union_find.hpp"
#include "outages/crossings.hpp"
#include "outages/joining.hpp"

namespace bridgeless {
namespace {

/// When a plan's links feed the parts of failures. A link's turn is its place in the plan, from 1.
class Turns {
 public:
  /// The links are usable. Both must outlive it.
  Turns(const Outages& outages, Built plan)
      : outages_(outages),
        plan_(plan),
        crossings_(outages, plan),
        of_link_(outages.failures().links().size()),
        from_beyond_(crossings_.parents.size(), none),
        part_below_(from_beyond_.size()) {
    UnionFind top(from_beyond_.size());
    for (std::uint32_t at = 0; at < plan.size(); ++at) {
      of_link_[plan[at]] = at + 1;
      for (const auto [end, lca, spoke] : crossings_.legs[at]) {
        for (Node v = top.find(end); v > (spoke == none ? lca : spoke); v = top.find(v)) {
          from_beyond_[v] = at + 1;
          top.attach(v, crossings_.parents[v]);
        }
      }
    }
  }

  PartFate fate(std::uint32_t turn) const {
    return turn == none ? lost_part : static_cast<PartFate>(plan_[turn - 1]);
  }
  /// All else is fed, so it is the first link over the spoke.
  PartFate fate(const Outages::Simple& one) const {
    std::uint32_t first = from_beyond_[one.spoke];
    for (const Crossings::Turn turn : crossings_.turns[one.spoke])
      first = std::min(first, turn.link + 1);
    return fate(first);
  }

  /// By part of the open failure: the turn after which it is fed, or `none`. This is a search for
  /// the ways whose latest link is earliest.
  std::vector<std::uint32_t> to_feed(Remains& remains) {
    std::vector<Way> ways = ways_in(remains);
    std::ranges::sort(ways);
    std::vector<std::uint32_t> fed(remains.size(), none);
    std::priority_queue<Arrival, std::vector<Arrival>, std::greater<>> queue;
    const auto spread = [&](std::uint32_t from, std::uint32_t now) {
      for (const auto& [unused, to] : std::ranges::equal_range(ways, from, {}, &Way::first))
        queue.emplace(std::max(now, to.first), to.second);
    };
    for (spread(Remains::supply, 0); !queue.empty();) {
      const auto [now, part] = queue.top();
      queue.pop();
      if (fed[part] == none) spread(part, fed[part] = now);
    }
    return fed;
  }

 private:
  /// A turn and a part; and the part that it comes from.
  using Arrival = std::pair<std::uint32_t, std::uint32_t>;
  using Way = std::pair<std::uint32_t, Arrival>;

  std::vector<Way> ways_in(Remains& remains) {
    std::vector<Way> ways;
    if (outages_.can_join() || !remains.are_branches()) {
      for (std::uint32_t part = 0; part < remains.size(); ++part) {
        for (const auto [link, from] : remains.ways_into(part))
          ways.emplace_back(from, Arrival{link == none ? 0 : of_link_[link], part});
      }
      return ways;
    }
    // In a deep tree most links cross each spoke, and only the first from beyond matters.
    const Node root = crossings_.roots[remains.tree_in_use()];
    for (std::uint32_t part = 0; part < remains.size(); ++part)
      part_below_[root + remains[part].top] = part;
    for (std::uint32_t part = 0; part < remains.size(); ++part) {
      const Node spoke = root + remains[part].top;
      if (from_beyond_[spoke] != none)
        ways.emplace_back(Remains::supply, Arrival{from_beyond_[spoke], part});
      for (const auto [link, other] : crossings_.turns[spoke])
        ways.emplace_back(part_below_[other], Arrival{link + 1, part});
    }
    return ways;
  }

  const Outages& outages_;
  Built plan_;
  Crossings crossings_;
  std::vector<std::uint32_t> of_link_;
  /// By tree edge: the turn of the first link that crosses it without turning there, or `none`.
  std::vector<std::uint32_t> from_beyond_;
  std::vector<std::uint32_t> part_below_;
};

class FateFinder {
 public:
  explicit FateFinder(const Outages& outages) : outages_(outages) {
    for (const Outages::Simple& one : outages.simple()) found_.parts.push_back(part_of(one));
  }

  void add(Built links) {
    const std::vector<std::uint32_t> plan = outages_.usable(links);
    Turns turns(outages_, plan);
    std::vector<PartFate>& fates = found_.fates.emplace_back();
    for (const Outages::Simple& one : outages_.simple()) fates.push_back(turns.fate(one));
    if (!outages_.has_many_islands()) return add_complex(outages_, plan, turns, outages_.complex());
    add_complex(outages_, plan, turns, outages_.complex().first(1));
    add_joined(*outages_.joined_by(Joining(outages_, plan).joins()), plan);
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
  static CutPart part_of(const Outages::Simple& one) {
    return {one.failure, one.node, one.nodes, one.demand, one.loss};
  }

  void add_complex(const Outages& outages, Built plan, Turns& turns,
                   std::span<const FailureId> ids) {
    Remains remains = outages.remains(plan);
    remains.open(0);
    const std::vector<std::uint32_t> joined = turns.to_feed(remains);
    for (const FailureId id : ids) {
      if (remains.is_idle(id)) continue;
      remains.open(id);
      const std::vector<std::uint32_t> fed = turns.to_feed(remains);
      for (std::uint32_t at = 0; at < fed.size(); ++at) {
        const Remains::Part& part = remains[at];
        if (!part.needed || (id > 0 && part.in_base && fed[at] <= joined[part.base])) continue;
        const long double demand = outages.failures().amounts().value(part.tally, Tally::demand);
        set_fate({id, part.node, static_cast<std::uint32_t>(part.tally.nodes),
                  static_cast<double>(demand), part.loss},
                 turns.fate(fed[at]));
      }
    }
  }

  /// All failures but the first, with the plan's joins as edges.
  void add_joined(const Outages& joined, Built links) {
    const std::vector<std::uint32_t> plan = joined.usable(links);
    Turns turns(joined, plan);
    for (const Outages::Simple& one : joined.simple()) set_fate(part_of(one), turns.fate(one));
    add_complex(joined, plan, turns, joined.complex().subspan(1));
    // What is fixed there and not here is the shut nodes of joined islands.
    const std::span<const FailureOutage> apart = outages_.fixed();
    for (const FailureOutage& all : joined.fixed()) {
      const auto same = std::ranges::equal_range(apart, all.failure, {}, &FailureOutage::failure);
      const FailureOutage known = same.empty() ? FailureOutage() : same.front();
      if (all.nodes == known.nodes) continue;
      const std::span<const NodeId> shut = joined.failures()[all.failure].nodes;
      const NodeId node =
          *std::ranges::find_if(shut, [&](NodeId v) { return joined.is_joined(v); });
      set_fate({all.failure,
                node,
                all.nodes - known.nodes,
                all.demand - known.demand,
                {all.loss.risk - known.loss.risk}},
               lost_part);
    }
  }

  /// Under the last plan.
  void set_fate(const CutPart& part, PartFate fate) {
    const auto [entry, is_new] = places_.try_emplace(
        {part.failure, part.node, part.nodes, part.demand, part.loss.risk}, found_.parts.size());
    if (is_new) found_.parts.push_back(part);
    found_.fates.back().resize(found_.parts.size(), uncounted_part);
    found_.fates.back()[entry->second] = fate;
  }

  const Outages& outages_;
  PartFates found_;
  std::map<std::tuple<FailureId, NodeId, std::uint32_t, double, double>, std::size_t> places_;
};

}  // namespace

PartFates find_part_fates(const Outages& outages,
                          std::span<const std::vector<std::uint32_t>> plans) {
  FateFinder finder(outages);
  for (const std::vector<std::uint32_t>& plan : plans) finder.add(plan);
  return std::move(finder).finish();
}

}  // namespace bridgeless
