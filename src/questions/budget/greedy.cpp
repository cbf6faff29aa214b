#include "questions/budget/greedy.hpp"

#include <algorithm>
#include <limits>
#include <queue>
#include <tuple>
#include <utility>

#include "tree/open_bridges.hpp"

namespace bridgeless::budget {
namespace {

/// The risk of the open bridges on any path, by a Fenwick tree over the preorder.
class OpenRisk {
 public:
  explicit OpenRisk(const Tradeoff& tradeoff)
      : tree_(tradeoff.instance.tree), open_(tree_), risk_(tree_.size()), sums_(tree_.size() + 1) {
    for (const LinkId id : tradeoff.skips()) {
      const TreeLink& skip = tradeoff.instance.links[id];
      add_below(skip.v, risk_[skip.v] = skip.cost);
    }
  }

  Cost on(const TreeLink& link) const {
    return (to_root(link.u) - to_root(link.lca)) + (to_root(link.v) - to_root(link.lca));
  }
  void close(const TreeLink& link) {
    open_.add(link, [&](Node v) { add_below(v, -risk_[v]); });
  }

 private:
  void add_below(Node v, Cost amount) {
    for (std::size_t i = v + 1; i < sums_.size(); i += i & -i) sums_[i] += amount;
    for (std::size_t i = tree_.end(v) + 1; i < sums_.size(); i += i & -i) sums_[i] -= amount;
  }
  Cost to_root(Node v) const {
    Cost sum = 0;
    for (std::size_t i = v + 1; i > 0; i -= i & -i) sum += sums_[i];
    return sum;
  }

  const RootedTree& tree_;
  OpenBridges open_;
  std::vector<Cost> risk_, sums_;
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
  for (const LinkId id : start) open.close(links[id]);
  Sum left = budget - tradeoff.settled.cost - cost_of(tradeoff.instance, start);
  const auto offer_of = [&](LinkId id) {
    const Cost gain = open.on(links[id]);
    const auto cost = static_cast<double>(links[id].cost);
    return Offer{cost > 0 ? static_cast<double>(gain) / cost : std::numeric_limits<double>::max(),
                 gain, id};
  };
  std::vector<Offer> offers;
  Cost cheapest = std::numeric_limits<Cost>::max();
  for (const LinkId id : pool) {
    if (links[id].cost > left) continue;
    if (const Offer offer = offer_of(id); offer.gain > 0) offers.push_back(offer);
    cheapest = std::min(cheapest, links[id].cost);
  }

  // A gain only falls, so an offer that is still as good as listed is the best.
  Greedy result{std::move(start)};
  for (std::priority_queue queue(std::less<>(), std::move(offers)); !queue.empty();) {
    const Offer listed = queue.top();
    queue.pop();
    const Offer offer = offer_of(listed.link);
    if (offer.gain == 0) continue;
    if (offer.gain < listed.gain) {
      queue.push(offer);
    } else if (links[offer.link].cost <= left) {
      left -= links[offer.link].cost;
      open.close(links[offer.link]);
      result.links.push_back(offer.link);
    } else {
      if (result.margin == 0) result.margin = 1 / offer.yield;
      if (left < cheapest) break;
    }
  }
  return result;
}

}  // namespace bridgeless::budget
