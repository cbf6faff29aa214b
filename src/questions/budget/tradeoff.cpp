#include "questions/budget/tradeoff.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "exact/losses.hpp"
#include "graph/sorted_order.hpp"
#include "tree/cheapest.hpp"
#include "tree/open_bridges.hpp"
#include "tree/prune.hpp"

namespace bridgeless::budget {
namespace {

/// Of each factor, so that a proof can state it.
constexpr int exchange_bits = 61;

}  // namespace

Exchange Exchange::near(double ratio) {
  ratio = std::clamp(ratio, std::ldexp(1.0, -risk_bits), std::ldexp(1.0, exchange_bits));
  const int bits = std::clamp(8 - std::ilogb(ratio), 0, risk_bits);
  return {Cost{1} << bits, static_cast<Cost>(std::round(std::ldexp(ratio, bits)))};
}

Exchange Exchange::between(const Choice& cheap, const Choice& dear) {
  Sum on_cost = cheap.risk - dear.risk;
  Sum on_risk = dear.cost - cheap.cost;
  require(on_cost > 0 && on_risk >= 0, "one corner beats its neighbour");
  for (; on_risk >> exchange_bits != 0; on_risk /= 2) on_cost = (on_cost + 1) / 2;
  const Cost divisor = std::gcd(static_cast<Cost>(on_cost), static_cast<Cost>(on_risk));
  return {static_cast<Cost>(on_cost) / divisor, static_cast<Cost>(on_risk) / divisor};
}

Sum Exchange::least_risk(Sum weight, Sum budget) const {
  const Sum rest = weight - (on_cost * budget);
  if (rest <= 0) return 0;
  return on_risk == 0 ? no_cost : (rest + on_risk - 1) / on_risk;
}

Cover Tradeoff::completed(Cover cover) const {
  return prune(instance, with_losses(instance, std::move(cover)), true);
}

Choice Tradeoff::choice_of(const Cover& cover) const {
  Choice choice = settled;
  for (const LinkId id : completed(cover)) {
    const TreeLink& link = instance.links[id];
    (instance.is_loss(link) ? choice.risk : choice.cost) += link.cost;
    if (!instance.is_loss(link)) choice.links.push_back(link.name);
  }
  return choice;
}

Choice Tradeoff::protect_all() const {
  ByLink<bool> real(instance.real_links().last, true);
  real.resize(instance.links.size());
  Cover cover = cheapest_links(instance, real);
  sort_once_each(cover);
  std::erase(cover, no_link);
  return choice_of(cover);
}

Instance Tradeoff::weighed(const Exchange& exchange) const {
  Instance result = instance;
  for (TreeLink& link : result.links) {
    const Sum weight =
        Sum{instance.is_loss(link) ? exchange.on_risk : exchange.on_cost} * link.cost;
    link.cost = static_cast<Cost>(std::min<Sum>(weight >> exchange.shift, exchange.cap));
  }
  return result;
}

void Tradeoff::apply(const Fixes& fixes) {
  std::vector<bool> keep(instance.tree.size(), true);
  OpenBridges open(instance.tree);
  for (const LinkId id : fixes.ids()) {
    if (fixes[id] != Fix::built) continue;
    const TreeLink& link = instance.links[id];
    (instance.is_loss(link) ? settled.risk : settled.cost) += link.cost;
    if (!instance.is_loss(link)) settled.links.push_back(link.name);
    open.add(instance, id, [&](Node v) { keep[v] = false; });
  }
  keep_links(instance, [&](LinkId id) { return fixes[id] == Fix::free; });
  contract(instance, keep);
}

void Tradeoff::note(ProofStep step) {
  if (steps) steps->push_back(std::move(step));
}

}  // namespace bridgeless::budget
