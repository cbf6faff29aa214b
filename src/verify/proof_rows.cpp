#include "verify/proof_rows.hpp"

#include <algorithm>
#include <numeric>

namespace bridgeless::checker {
namespace {

constexpr std::size_t most_terms = 1 << 27;

std::int32_t half_up(std::int64_t sum) {
  const std::int64_t half = (sum + 1) >> 1;
  if (!std::in_range<std::int32_t>(half)) refuse("a number of the row does not fit 32 bits");
  return static_cast<std::int32_t>(half);
}

Wide checked_sum(Wide a, Wide b) {
  Wide sum = 0;
  if (__builtin_add_overflow(a, b, &sum)) refuse("the dual sum does not fit 128 bits");
  return sum;
}

}  // namespace

Rows::Rows(const State& state, Meter& meter)
    : state_(state),
      meter_(meter),
      members_(state, &Member::edge),
      sum_(state.links.size()),
      prices_(state.nodes()),
      charged_(state.links.size()),
      fates_(state.links.size()) {
  meter.spend(20 * state.size());
  for (const Index wanted : state.needs()) right_.push_back(wanted);
  for (const Pair& link : state.links) {
    if (divisor_ != 1)
      divisor_ = std::gcd(divisor_, divisor_ > 0 ? link.cost % divisor_ : link.cost);
  }
  divisor_ = std::max<std::int64_t>(divisor_, 1);
}

CutIndex& Rows::cuts() { return cuts_ ? *cuts_ : cuts_.emplace(state_, meter_); }

std::int64_t Rows::add_to_sum(Index row) {
  if (row < state_.nodes()) {
    cuts().links.count(row, sum_);
    meter_.spend(3 * members_[row].size());
    for (const Member member : members_[row]) sum_.add(member.link, 1);
  } else {
    meter_.spend(3 * derived_[row - state_.nodes()].size());
    for (const auto [link, times] : derived_[row - state_.nodes()]) sum_.add(link, times);
  }
  return right_[row];
}

void Rows::add_row(std::vector<Term> terms, std::int64_t right) {
  limit(terms_ += terms.size(), most_terms, "coefficients in derived rows");
  meter_.spend(10 * terms.size());
  terms.shrink_to_fit();
  derived_.push_back(std::move(terms));
  right_.push_back(right);
  prices_.push_back(0);
}

void Rows::add_row(const PlainRow& row) {
  const auto& [wanted, across] = row;
  std::vector<Term> terms;
  for (const Index link : across) terms.push_back({link, 1});
  add_row(std::move(terms), wanted);
}

void Rows::cut(Numbers edges) {
  if (state_.members.empty() && !state_.budget) return add_row(cuts().look_up(edges));
  expect_length(edges, 1, "edges, with members or a budget,");
  const std::int64_t right = add_to_sum(state_.edge_at(edges[0]));
  std::vector<Term> terms;
  sum_.drain([&](Index link, std::int64_t) { terms.push_back({link, 1}); });
  add_row(std::move(terms), right);
}

void Rows::bypass(Numbers edges, std::int64_t site) {
  add_row(bypass_row(state_, cuts(), edges, site));
}

void Rows::partition(Numbers edges, Numbers classes) {
  add_row(partition_row(state_, cuts(), edges, classes));
}

void Rows::half(Numbers rows, Numbers links) {
  std::int64_t right = -std::ssize(links);
  for (const std::int64_t row : rows) right += add_to_sum(row_at(row));
  for (const std::int64_t link : links) sum_.add(state_.link_at(link), -1);
  std::vector<Term> terms;
  sum_.drain([&](Index link, std::int64_t sum) {
    if (half_up(sum) != 0) terms.push_back({link, half_up(sum)});
  });
  add_row(std::move(terms), half_up(right));
}

void Rows::count(std::int32_t sign, Index links) {
  std::vector<Term> terms;
  terms.reserve(state_.links.size());
  for (Index link = 0; link < state_.links.size(); ++link) terms.push_back({link, sign});
  add_row(std::move(terms), sign * std::int64_t{links});
}

void Rows::price(std::int64_t shift, Numbers rows, Numbers values) {
  expect_length(values, rows.size(), "prices");
  shift_ = within(shift, 0, 63, "shift");
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const Index row = row_at(rows[i]);
    if (values[i] < 0) refuse("the price of row {} is negative", row);
    const std::int64_t rise = values[i] - std::exchange(prices_[row], values[i]);
    earned_ += Wide{rise} * right_[row];
    if (row < state_.nodes()) continue;
    const std::vector<Term>& terms = derived_[row - state_.nodes()];
    meter_.spend(2 * terms.size());
    for (const auto [link, coefficient] : terms) charged_[link] += Wide{rise} * coefficient;
  }
}

std::vector<Wide> Rows::reduced_costs() const {
  meter_.spend(4 * state_.size());
  std::vector<Wide> reduced = covered_sums<Wide>(state_, [&](Index v) { return prices_[v]; });
  for (Index link = 0; link < reduced.size(); ++link) {
    reduced[link] = (Wide{state_.links[link].cost} << shift_) - reduced[link] - charged_[link];
  }
  return reduced;
}

Wide Rows::dual_sum(std::span<const Wide> reduced) const {
  Wide sum = earned_;
  for (Index link = 0; link < fates_.size(); ++link) {
    if (fates_[link] == Fate::built || (fates_[link] == Fate::open && reduced[link] < 0))
      sum = checked_sum(sum, reduced[link]);
  }
  return sum;
}

Wide Rows::round_up(Wide sum) const {
  if (sum <= 0) return 0;
  return ((((std::min(sum, no_plan) - 1) >> shift_) / divisor_) + 1) * divisor_;
}

Wide Rows::dual() const { return round_up(dual_sum(reduced_costs())); }

Wide Rows::infeasible(std::int64_t row) {
  std::int64_t missing = add_to_sum(row_at(row));
  sum_.drain([&](Index link, std::int64_t coefficient) {
    const bool helps = fates_[link] == Fate::open && coefficient > 0;
    if (helps || fates_[link] == Fate::built) missing -= coefficient;
  });
  if (missing <= 0) refuse("row {} can be met", row);
  return no_plan;
}

Wide Rows::settle(Numbers dropped, Numbers built) {
  if (dropped.empty() && built.empty()) return no_plan;
  const std::vector<Wide> reduced = reduced_costs();
  const Wide sum = dual_sum(reduced);
  Wide least = no_plan;
  for (const Fate fate : {Fate::dropped, Fate::built}) {
    for (const std::int64_t number : fate == Fate::dropped ? dropped : built) {
      const Index link = state_.link_at(number);
      if (fates_[link] != Fate::open) refuse("link {} is fixed already", link);
      least = std::min(least, fate == Fate::dropped ? reduced[link] : -reduced[link]);
      fix(link, fate);
    }
  }
  return round_up(checked_sum(sum, std::max<Wide>(least, 0)));
}

void Rows::fix(Index link, Fate fate) {
  trail_.emplace_back(link, std::exchange(fates_[link], fate));
}

void Rows::undo(std::size_t fixings) {
  for (; trail_.size() > fixings; trail_.pop_back()) {
    fates_[trail_.back().first] = trail_.back().second;
  }
}

}  // namespace bridgeless::checker
