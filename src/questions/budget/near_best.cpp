#include "questions/budget/near_best.hpp"

#include <algorithm>
#include <deque>
#include <ranges>
#include <utility>

#include "exact/eliminate.hpp"

namespace bridgeless::budget {
namespace {

using Join = EliminationLog::Join;

class Lister {
 public:
  Lister(const Tradeoff& tradeoff, const EliminationLog& log, const Exchange& exchange,
         Wanted wanted, Effort& effort)
      : tradeoff_(tradeoff),
        log_(log),
        exchange_(exchange),
        wanted_(wanted),
        effort_(effort),
        fronts_(tradeoff.instance.links.size(), effort),
        room_(log.entries.size(), -1) {}

  bool run(std::optional<Cover>& best) {
    for (const std::uint32_t last : log_.finished) room_[last] = log_.slack;
    for (const Join& join : log_.joins | std::views::reverse) {
      first_way_.push_back(ways_.size());
      if (!find_ways(join)) return false;
    }
    front_of_.assign(room_.size(), none);
    front_at(0) = {Partial{}};
    apart_.resize(room_.size());
    for (const Join& join : log_.joins) {
      if (!follow_ways(join, std::span(ways_).subspan(first_way_.back()))) return false;
      ways_.resize(first_way_.back());
      first_way_.pop_back();
    }
    return fronts_.pack(parts_, exchange_, wanted_, best);
  }

 private:
  /// Two entries that join to a third. Entry 0 is the empty one.
  struct Way {
    std::uint32_t left, right, result;
  };

  bool find_ways(const Join& join) {
    const FrontierTable& entries = log_.entries;
    std::vector<std::pair<Mask, std::uint32_t>> used;
    Mask allowed = join.exempt;
    for (const std::uint32_t at : join.result) {
      if (room_[at] < 0) continue;
      used.emplace_back(entries[at].covered, at);
      allowed |= entries[at].covered;
    }
    std::ranges::sort(used);
    const auto try_way = [&](std::uint32_t left, std::uint32_t right) {
      const Mask covered = (entries[left].covered | entries[right].covered) & ~join.exempt;
      const auto found = std::ranges::lower_bound(used, std::pair(covered, 0U));
      if (found == used.end() || found->first != covered) return;
      const std::uint32_t result = found->second;
      const Cost room =
          room_[result] + entries[result].cost - entries[left].cost - entries[right].cost;
      if (room < 0) return;
      for (const std::uint32_t at : {left, right}) room_[at] = std::max(room_[at], room);
      ways_.push_back({left, right, result});
    };
    for (const std::uint32_t left : join.left) {
      if ((entries[left].covered & ~allowed) != 0) continue;
      if ((entries[left].covered & join.exempt) != 0) {
        try_way(left, 0);
        continue;
      }
      for (const std::uint32_t right : join.right) try_way(left, right);
      if (!effort_.spend(10 * std::size_t{join.right.last - join.right.first})) return false;
    }
    return true;
  }

  bool follow_ways(const Join& join, std::span<const Way> ways) {
    for (const std::uint32_t at : join.right) {
      if (join.exempt == 0 || room_[at] < 0) continue;
      const Picks id = log_.entries[at].picks;
      const TreeLink& link = tradeoff_.instance.links[LinkId{id}];
      // With no members, losses nest, and the cheapest that a plan needs are easy to find again.
      const Picks loss = tradeoff_.instance.members ? id : none;
      front_at(at) = {tradeoff_.instance.is_loss(link) ? Partial{0, link.cost, loss}
                                                       : Partial{link.cost, 0, id}};
    }
    const Cost apart = apart_[join.left.first] + apart_[join.right.first];
    for (const auto [left, right, result] : ways) {
      const Sum most = Sum{log_.entries[result].cost - apart + room_[result]} << exchange_.shift;
      Front& front = front_at(result);
      const Front& others = front_at(right);
      for (const Partial& a : front_at(left)) {
        if (!effort_.spend(10 * others.size())) return false;
        for (const Partial& b : others) {
          const Partial both{a.cost + b.cost, a.risk + b.risk, a.picks, b.picks};
          if (both.cost <= wanted_.budget && exchange_.of(both.cost, both.risk) <= most)
            front.push_back(both);
        }
      }
    }
    std::vector<std::uint32_t> used;
    for (const std::uint32_t at : join.result) {
      if (room_[at] < 0) continue;
      if (!fronts_.tidy(front_at(at))) return false;
      used.push_back(at);
    }
    apart_[join.result.first] = apart;
    // Where every plan passes through one entry, what lies below is a part of its own.
    if (used.size() == 1) {
      parts_.push_back(std::exchange(front_at(used[0]), {Partial{}}));
      apart_[join.result.first] = log_.entries[used[0]].cost;
    }
    return true;
  }

  Front& front_at(std::uint32_t entry) {
    if (front_of_[entry] != none) return lists_[front_of_[entry]];
    front_of_[entry] = static_cast<std::uint32_t>(lists_.size());
    return lists_.emplace_back();
  }

  const Tradeoff& tradeoff_;
  const EliminationLog& log_;
  Exchange exchange_;
  Wanted wanted_;
  Effort& effort_;
  Fronts fronts_;

  /// By entry: how much more than its best plan one may weigh; negative if no plan uses it.
  std::vector<Cost> room_;
  /// Those of the last join first.
  std::vector<Way> ways_;
  std::vector<std::size_t> first_way_;

  std::vector<std::uint32_t> front_of_;
  std::deque<Front> lists_;
  std::vector<Front> parts_;
  /// By a table's first entry: the least weight of what has gone to `parts_` from below it.
  std::vector<Cost> apart_;
};

}  // namespace

bool best_of_near(Tradeoff& tradeoff, const NearBest& near, Wanted wanted, int level,
                  const Context& context, std::optional<Choice>& best) {
  const Counters::Call call = context.call(Technique::listing);
  EliminationLog log{context.planted(Technique::listing) ? 0 : near.slack};
  if (!eliminate(tradeoff.weighed(near.exchange), level, context.without_proof(), &log))
    return false;
  Effort effort(context.tuning->listing_steps << (2 * level), *context.deadline);
  const Choice& settled = tradeoff.settled;
  const Wanted left{wanted.budget - settled.cost, wanted.most_risk - settled.risk};
  std::optional<Cover> cover;
  if (!Lister(tradeoff, log, near.exchange, left, effort).run(cover)) return false;
  if (cover) best = tradeoff.choice_of(*cover);
  require(!best || (best->cost <= wanted.budget && best->risk <= wanted.most_risk),
          "a listed plan is not wanted");
  const Sum beaten = best ? best->risk - 1 - settled.risk : left.most_risk;
  tradeoff.note({Rule::list, {{static_cast<Cost>(beaten)}, listed(log.order)}});
  call.count(1);
  return true;
}

}  // namespace bridgeless::budget
