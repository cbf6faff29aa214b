#include "questions/budget/tradeoff.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "exact/dominance.hpp"
#include "tree/cheapest.hpp"
#include "tree/open_bridges.hpp"
#include "tree/prune.hpp"

namespace bridgeless::budget {
namespace {

constexpr Sum heaviest = Sum{1} << 53;

Cover real_links_by_cost(const Tradeoff& tradeoff) {
  Cover order = cheapest_first(tradeoff.instance);
  std::erase_if(order, [&](LinkId id) { return tradeoff.is_skip(tradeoff.instance.links[id]); });
  return order;
}

/// By link: whether it costs `margin` or more above the first links of `order` over its bridges.
ByLink<bool> overpriced(const Instance& instance, const Cover& order, Cost margin) {
  const std::vector<LinkId> cheapest = first_links(instance, order);
  std::vector<Sum> to_root(instance.tree.size());
  for (const BridgeId v : instance.tree.bridges()) {
    if (cheapest[v] != no_link) to_root[v] = instance.links[cheapest[v]].cost;
  }
  instance.tree.sum_root_paths(to_root);
  ByLink<bool> dear(instance.links.size());
  for (const LinkId id : order) {
    dear[id] = instance.links[id].cost >= path_sum(to_root, instance.links[id]) + margin;
  }
  for (const BridgeId v : instance.tree.bridges()) {
    if (cheapest[v] != no_link) dear[cheapest[v]] = false;
  }
  return dear;
}

void drop_dear_links(Tradeoff& tradeoff, Sum budget, const std::optional<NearBest>& near) {
  Instance& instance = tradeoff.instance;
  ByLink<bool> dear;
  if (near) {
    const Instance weighed = tradeoff.weighed(near->price);
    dear = overpriced(weighed, cheapest_first(weighed), near->slack + 1);
  } else {
    dear = overpriced(instance, real_links_by_cost(tradeoff), 0);
  }
  keep_links(instance, [&](LinkId id) {
    const TreeLink& link = instance.links[id];
    return !dear[id] && (tradeoff.is_skip(link) || tradeoff.settled.cost + link.cost <= budget);
  });
}

/// Takes each link or skip that a bridge cannot do without. False if a bridge has none.
bool take_forced(Tradeoff& tradeoff) {
  const Instance& instance = tradeoff.instance;
  std::vector<std::int32_t> lone = crossing_counts(instance);
  for (const BridgeId v : instance.tree.bridges()) {
    if (lone[v] == 0) return false;
    lone[v] = lone[v] == 1 ? 1 : 0;
  }
  instance.tree.sum_root_paths(lone);
  Fixes fixes(instance.links.size(), Fix::free);
  for (const LinkId id : fixes.ids()) {
    const TreeLink& link = instance.links[id];
    if (path_sum(lone, link) > 0 || (tradeoff.is_skip(link) && link.cost == 0))
      fixes[id] = Fix::built;
  }
  tradeoff.apply(fixes);
  return true;
}

/// Two bridges in a row, with no link's end and no other bridge between them, fail or are protected
/// together. They become one, with the sum of their risks.
void merge_series(Tradeoff& tradeoff) {
  Instance& instance = tradeoff.instance;
  const RootedTree& tree = instance.tree;
  std::vector<bool> has_end(tree.size());
  for (const LinkId id : tradeoff.links()) {
    has_end[instance.links[id].u] = has_end[instance.links[id].v] = true;
  }
  std::vector<LinkId> skip(tree.size(), no_link);
  for (const LinkId id : tradeoff.skips()) skip[instance.links[id].v] = id;
  std::vector<bool> keep(tree.size(), true);
  ByLink<bool> lost(instance.links.size());
  for (Node v = tree.size() - 1; v > 1; --v) {
    const Node above = v - 1;
    if (tree.parent(v) != above || tree.end(v) != tree.end(above) || has_end[above]) continue;
    keep[v] = false;
    if (skip[above] == no_link) continue;
    if (skip[v] != no_link) {
      instance.links[skip[above]].cost += instance.links[skip[v]].cost;
    } else {
      lost[skip[above]] = true;
      skip[above] = no_link;
    }
  }
  keep_links(instance, [&](LinkId id) { return !lost[id]; });
  contract(instance, keep);
}

void drop_dominated(Tradeoff& tradeoff) {
  Instance& instance = tradeoff.instance;
  Workers alone(1);
  if (tradeoff.skips().last - tradeoff.skips().first < instance.tree.bridge_count()) {
    std::vector<bool> keep = implied_bridges(instance, {}, alone);
    keep.flip();
    contract(instance, keep);
  }
  Instance real{instance.tree, {}};
  real.links.assign(instance.links.begin(), instance.links.begin() + tradeoff.links().last);
  const ByLink<LinkId> witness = dominating_links(real, {}, alone);
  keep_links(instance,
             [&](LinkId id) { return raw(id) >= witness.size() || witness[id] == no_link; });
}

}  // namespace

Price Price::near(double ratio) {
  ratio = std::clamp(ratio, std::ldexp(1.0, -risk_bits), std::ldexp(1.0, cost_bits));
  const int bits = std::clamp(8 - std::ilogb(ratio), 0, risk_bits);
  return {Sum{1} << bits, static_cast<Sum>(std::round(std::ldexp(ratio, bits)))};
}

Price Price::between(const Choice& cheap, const Choice& dear) {
  const Sum on_cost = cheap.risk - dear.risk;
  const Sum on_risk = dear.cost - cheap.cost;
  const Cost divisor = std::gcd(static_cast<Cost>(on_cost), static_cast<Cost>(on_risk % on_cost));
  return {on_cost / divisor, on_risk / divisor};
}

Sum Price::least_risk(Sum weight, Sum budget) const {
  const Sum rest = weight - (on_cost * budget);
  if (rest <= 0) return 0;
  return on_risk == 0 ? no_cost : (rest + on_risk - 1) / on_risk;
}

IdRange<LinkId> Tradeoff::links() const {
  const auto end = std::ranges::lower_bound(instance.links, first_skip, {}, &TreeLink::name);
  return {0, static_cast<std::uint32_t>(end - instance.links.begin())};
}

IdRange<LinkId> Tradeoff::skips() const {
  return {links().last, static_cast<std::uint32_t>(instance.links.size())};
}

Cover Tradeoff::cover_of(const NamedLinks& names) const {
  Cover cover = find_links(instance, names);
  const std::vector<std::int32_t> count = crossing_counts(instance, cover);
  for (const LinkId id : skips()) {
    if (count[instance.links[id].v] == 0) cover.push_back(id);
  }
  return cover;
}

Choice Tradeoff::choice_of(const Cover& cover) const {
  NamedLinks names;
  for (const LinkId id : cover) {
    if (!is_skip(instance.links[id])) names.push_back(instance.links[id].name);
  }
  Choice choice = settled;
  for (const LinkId id : prune(instance, cover_of(names))) {
    const TreeLink& link = instance.links[id];
    (is_skip(link) ? choice.risk : choice.cost) += link.cost;
    if (!is_skip(link)) choice.links.push_back(link.name);
  }
  return choice;
}

Choice Tradeoff::protect_all() const {
  return choice_of(greedy_cover(instance, real_links_by_cost(*this)));
}

Instance Tradeoff::weighed(const Price& price) const {
  Instance result = instance;
  for (TreeLink& link : result.links) {
    const Sum weight = (is_skip(link) ? price.on_risk : price.on_cost) * link.cost;
    link.cost = static_cast<Cost>(std::min(weight >> price.shift, heaviest));
  }
  return result;
}

void Tradeoff::apply(const Fixes& fixes) {
  std::vector<bool> keep(instance.tree.size(), true);
  OpenBridges open(instance.tree);
  for (const LinkId id : fixes.ids()) {
    if (fixes[id] != Fix::built) continue;
    const TreeLink& link = instance.links[id];
    (is_skip(link) ? settled.risk : settled.cost) += link.cost;
    if (!is_skip(link)) settled.links.push_back(link.name);
    open.add(link, [&](Node v) { keep[v] = false; });
  }
  keep_links(instance, [&](LinkId id) { return fixes[id] == Fix::free; });
  contract(instance, keep);
}

bool Tradeoff::shrink(Sum budget, const std::optional<NearBest>& near) {
  for (bool pays = true; pays;) {
    const std::size_t before = instance.size();
    drop_dear_links(*this, budget, near);
    if (!take_forced(*this)) return false;
    merge_series(*this);
    drop_dominated(*this);
    pays = 20 * instance.size() < 19 * before;
  }
  return take_forced(*this) && settled.cost <= budget;
}

}  // namespace bridgeless::budget
