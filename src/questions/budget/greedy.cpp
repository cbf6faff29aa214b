#include "questions/budget/greedy.hpp"

#include <algorithm>
#include <limits>
#include <queue>
#include <tuple>
#include <utility>

#include "exact/losses.hpp"
#include "tree/open_bridges.hpp"
#include "tree/path_sums.hpp"

namespace bridgeless::budget {
namespace {

/// The risk that is left as links are built. An open row is paid by its cheapest loss, unless a
/// larger one over it is paid anyway.
class OpenRisk {
 public:
  explicit OpenRisk(const Tradeoff& tradeoff)
      : instance_(tradeoff.instance),
        open_(instance_.tree),
        owner_(instance_.tree.size(), none),
        sums_(instance_.tree) {
    const std::uint32_t first = tradeoff.instance.losses().first;
    for (const LinkId id : tradeoff.instance.losses())
      losses_.push_back({instance_.links[id].cost});
    const Buckets<LinkId> over = losses_by_bridge(instance_);
    for (const BridgeId v : instance_.tree.bridges()) {
      if (over[v].empty()) continue;
      owner_[v] = raw(over[v][0]) - first;
      if (over[v].size() > 1) losses_[owner_[v]].larger = raw(over[v][1]) - first;
      overlap_ = overlap_ || over[v].size() > 1 || instance_.members;
    }
    for (const BridgeId v : instance_.tree.bridges()) {
      count(v, 1);
      sums_.add(v, risk_at(v));
    }
  }

  /// What the link would remove, or a quick upper bound if that is below `enough`.
  Cost gain(LinkId id, Cost enough) {
    const TreeLink& link = instance_.links[id];
    Sum most = sums_.on(link);
    for (const BridgeId v : instance_.members_of(id)) most += open_.is_open(v) ? risk_at(v) : 0;
    if (most < enough || !overlap_) return static_cast<Cost>(std::min<Sum>(most, Cost{1} << 62));
    Cost exact = 0;
    open_.for_open(instance_, id, [&](Node v) { exact += count(v, -1); });
    open_.for_open(instance_, id, [&](Node v) { count(v, 1); });
    return exact;
  }
  void close(LinkId id) {
    open_.add(instance_, id, [&](Node v) {
      count(v, -1);
      sums_.add(v, -risk_at(v));
    });
  }

 private:
  struct Loss {
    Cost risk;
    /// What the losses that it is the `larger` of come to.
    Cost smaller = 0;
    std::uint32_t larger = none;
    std::int32_t open_rows = 0;
  };

  Cost risk_at(Node v) const { return owner_[v] == none ? 0 : losses_[owner_[v]].risk; }

  /// Opens a row, with 1, or closes it, and returns by how much that changes the risk.
  Cost count(Node v, std::int32_t change) {
    if (owner_[v] == none) return 0;
    Loss* loss = &losses_[owner_[v]];
    const std::int32_t before = std::exchange(loss->open_rows, loss->open_rows + change);
    if (before != 0 && loss->open_rows != 0) return 0;
    const Cost amount = loss->risk - loss->smaller;
    while (loss->larger != none) {
      loss = &losses_[loss->larger];
      loss->smaller += change * amount;
      if (loss->open_rows > 0) return 0;
    }
    return amount;
  }

  const Instance& instance_;
  OpenBridges open_;
  std::vector<Loss> losses_;
  /// By row: its cheapest loss.
  std::vector<std::uint32_t> owner_;
  /// Of the open rows' losses.
  PathSums sums_;
  bool overlap_ = false;
};

struct Offer {
  double yield;
  Cost gain;
  LinkId link;

  bool operator<(const Offer& other) const {
    return std::tie(yield, gain, other.link) < std::tie(other.yield, other.gain, link);
  }
};

}  // namespace

Greedy greedy(const Tradeoff& tradeoff, Cover start, const Cover& pool, Sum budget) {
  const ByLink<TreeLink>& links = tradeoff.instance.links;
  OpenRisk open(tradeoff);
  for (const LinkId id : start) open.close(id);
  Sum left = budget - tradeoff.settled.cost - cost_of(tradeoff.instance, start);
  require(left >= 0, "a greedy plan starts beyond the budget");
  const auto offer_of = [&](LinkId id, Cost enough) {
    const Cost gain = open.gain(id, enough);
    const auto cost = static_cast<double>(links[id].cost);
    return Offer{cost > 0 ? static_cast<double>(gain) / cost : std::numeric_limits<double>::max(),
                 gain, id};
  };
  std::vector<Offer> offers;
  Cost cheapest = std::numeric_limits<Cost>::max();
  for (const LinkId id : pool) {
    if (links[id].cost > left) continue;
    if (const Offer offer = offer_of(id, std::numeric_limits<Cost>::max()); offer.gain > 0)
      offers.push_back(offer);
    cheapest = std::min(cheapest, links[id].cost);
  }

  // A gain seldom rises, so an offer that is still as good as listed is the best.
  Greedy result{std::move(start)};
  for (std::priority_queue queue(std::less<>(), std::move(offers)); !queue.empty();) {
    const Offer listed = queue.top();
    queue.pop();
    if (result.margin > 0 && left < cheapest) break;
    if (result.margin > 0 && links[listed.link].cost > left) continue;
    const Offer offer = offer_of(listed.link, listed.gain);
    if (offer.gain <= 0) continue;
    if (offer.gain < listed.gain) {
      queue.push(offer);
    } else if (links[offer.link].cost <= left) {
      left -= links[offer.link].cost;
      open.close(offer.link);
      result.links.push_back(offer.link);
    } else {
      result.margin = 1 / offer.yield;
    }
  }
  return result;
}

}  // namespace bridgeless::budget
