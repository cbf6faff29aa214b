#include "relax/prices.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <mutex>
#include <numeric>
#include <set>

#include "graph/invariant.hpp"

namespace bridgeless {

Prices Prices::none_for(const Instance& instance, bool finest) {
  std::uint64_t costs = 1;
  for (const TreeLink& link : instance.links) costs |= link.cost;
  const int room = 59 - static_cast<int>(std::bit_width(costs));
  const int enough = 6 + static_cast<int>(std::bit_width(instance.tree.size()));
  return {finest ? room : std::min(room, enough), std::vector<std::int64_t>(instance.tree.size())};
}

std::int64_t Prices::ticks(double price, std::int64_t base) const {
  // The allowance keeps a half a half, whatever the engine's noise.
  const double amount = (price * static_cast<double>(std::int64_t{1} << shift)) + 0.01;
  if (std::isnan(amount)) return 0;
  const auto whole = static_cast<std::int64_t>(std::floor(std::clamp(amount, -0x1p61, 0x1p61)));
  return std::clamp<std::int64_t>(base + whole, 0, std::int64_t{1} << 61);
}

PricedBound::PricedBound(const Instance& instance, Prices given, const Fixes& fixes,
                         Workers& workers)
    : prices(std::make_shared<const Prices>(std::move(given))),
      reduced(instance.links.size()),
      tick(std::ldexp(1.0, -prices->shift)),
      divisor(0) {
  const std::size_t links = instance.links.size();
  std::vector<Sum> to_root(prices->bridges.begin(), prices->bridges.end());
  ByLink<Sum> load(prices->rows.empty() ? 0 : links);
  for (const auto& [row, price] : prices->rows) {
    require(price >= 0, "a row has a negative price");
    ticks += Sum{price} * row->rhs;
    for (const auto [column, value] : row->entries) {
      (column < links ? load[LinkId{column}] : to_root[column - links + 1]) += Sum{price} * value;
    }
  }
  for (const BridgeId v : instance.tree.bridges()) ticks += to_root[v] * instance.need(v);
  instance.tree.sum_root_paths(to_root);

  constexpr Sum largest = Sum{1} << 62;
  std::mutex mutex;
  workers.for_ranges(links, [&](std::uint32_t first, std::uint32_t last) {
    Sum lost = 0;
    Cost common = 0;
    for (const LinkId id : IdRange<LinkId>{first, last}) {
      const TreeLink& link = instance.links[id];
      const Sum rest = (Sum{link.cost} << prices->shift) - covered_sum(to_root, instance, id) -
                       (load.empty() ? 0 : load[id]);
      const Fix fix = fixes.empty() ? Fix::free : fixes[id];
      if (fix == Fix::built || (fix == Fix::free && rest < 0)) lost += rest;
      reduced[id] = static_cast<std::int64_t>(std::clamp(rest, -largest, largest));
      if (common != 1 && common != link.cost) common = std::gcd(common, link.cost);
    }
    const std::scoped_lock lock(mutex);
    ticks += lost;
    divisor = std::gcd(divisor, common);
  });
  divisor = std::max<Cost>(divisor, 1);
}

Sum PricedBound::rounded_up(Sum amount) const {
  if (amount <= 0) return 0;
  const Sum steps = ((amount - 1) >> prices->shift) + 1;
  return divisor == 1 ? steps : (steps + divisor - 1) / divisor * divisor;
}

LowerBound PricedBound::lower_bound(bool certify) const {
  LowerBound bound{value()};
  if (!certify || !prices) return bound;
  bound.because([held = prices](ProofSteps& steps) {
    PriceWriter(steps, held->bridges.size()).set(*held);
    steps.push_back({Rule::dual});
  });
  return bound;
}

void PriceWriter::assume(const Row& condition) {
  numbers_.emplace(&condition, held_.size());
  held_.push_back(0);
}

std::int64_t PriceWriter::add_row(const Row& row) {
  const auto [entry, is_new] = numbers_.try_emplace(&row, held_.size());
  if (!is_new) return entry->second;
  require(row.kind != Row::Kind::balance && row.kind != Row::Kind::other &&
              row.kind != Row::Kind::condition,
          "a row has no proof");
  held_.push_back(0);
  if (row.kind == Row::Kind::count) {
    steps_.push_back({Rule::count, {{row.rhs}}});
    row.fewest.write(steps_);
    return entry->second;
  }
  ProofStep& step = steps_.emplace_back(ProofStep{Rule::cut, {listed(row.edges)}});
  if (row.kind == Row::Kind::half || row.kind == Row::Kind::odd) {
    for (const SharedRow& term : row.rows) step.lists[0].push_back(numbers_.at(term.get()));
    step.lists.push_back(listed(row.links));
    step.rule = Rule::half;
  } else if (row.kind == Row::Kind::partition) {
    step.lists.push_back(listed(row.classes));
    step.rule = Rule::partition;
  } else if (row.kind == Row::Kind::budget) {
    step = {Rule::budget, {{row.shift}}};
  } else if (row.kind == Row::Kind::overspent) {
    step = {Rule::overspent, {listed(row.links)}};
  } else if (row.failed != none) {
    step.lists.push_back({row.failed});
    step.rule = Rule::bypass;
  }
  return entry->second;
}

std::int64_t PriceWriter::derive(const Row& row) {
  // A row's terms have lower ranks, and must come first.
  std::vector<const Row*> fresh = {&row};
  std::set<const Row*> seen;
  for (std::size_t i = 0; i < fresh.size() && !numbers_.contains(&row); ++i) {
    for (const SharedRow& term : fresh[i]->rows) {
      if (!numbers_.contains(term.get()) && seen.insert(term.get()).second)
        fresh.push_back(term.get());
    }
  }
  std::ranges::stable_sort(fresh, {}, &Row::rank);
  for (const Row* term : fresh) add_row(*term);
  return numbers_.at(&row);
}

void PriceWriter::derive(const Prices& prices) {
  for (const auto& [row, price] : prices.rows) derive(*row);
}

void PriceWriter::set(const Prices& prices) {
  derive(prices);
  std::vector<std::int64_t> next = prices.bridges;
  next.resize(held_.size());
  for (const auto& [row, price] : prices.rows) {
    next[numbers_.at(row.get())] += row->kind == Row::Kind::odd ? 2 * price : price;
  }
  ProofStep& step = steps_.emplace_back(ProofStep{Rule::price, {{prices.shift}, {}, {}}});
  for (std::size_t row = 1; row < next.size(); ++row) {
    if (next[row] == held_[row]) continue;
    step.lists[1].push_back(static_cast<std::int64_t>(row));
    step.lists[2].push_back(next[row]);
  }
  held_ = std::move(next);
}

}  // namespace bridgeless
