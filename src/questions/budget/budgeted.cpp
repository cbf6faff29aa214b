#include "questions/budget/budgeted.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

namespace bridgeless::budget {
namespace {

constexpr int row_bits = 24;

}  // namespace

Budgeted::Budgeted(const Tradeoff& tradeoff, Wanted wanted)
    : tradeoff_(tradeoff),
      left_(static_cast<Cost>(wanted.budget - tradeoff.settled.cost)),
      exchange_{0, 1, 0,
                static_cast<Cost>(std::clamp<Sum>(wanted.most_risk - tradeoff.settled.risk + 1, 1,
                                                  Sum{1} << risk_bits))},
      risks_(tradeoff.weighed(exchange_)) {
  require(left_ >= 0, "the settled links are beyond the budget");
}

Cost Budgeted::spend(LinkId id) const {
  const TreeLink& link = tradeoff_.instance.links[id];
  return tradeoff_.instance.is_loss(link) ? 0 : link.cost;
}

double Budgeted::stake(const Instance& instance, LinkId id) const {
  return tradeoff_.instance.is_loss(instance.links[id])
             ? static_cast<double>(instance.links[id].cost) / static_cast<double>(exchange_.cap)
             : 1 + static_cast<double>(spend(id));
}

std::vector<Row> Budgeted::first_rows(const Instance& /*instance*/) const {
  Row row{.kind = Row::Kind::budget};
  row.shift = std::max<int>(0, std::bit_width(static_cast<std::uint64_t>(left_)) - row_bits);
  row.rhs = -(left_ >> row.shift);
  double logs = 0;
  for (const LinkId id : tradeoff_.instance.real_links()) {
    const auto amount = static_cast<std::int32_t>(std::min(spend(id) >> row.shift, 1 - row.rhs));
    if (amount == 0) continue;
    row.entries.push_back({raw(id), -amount});
    logs += std::log2(amount);
  }
  if (row.entries.empty()) return {};
  row.scale = std::exp2(-std::round(logs / static_cast<double>(row.entries.size())));
  return {std::move(row)};
}

Cover Budgeted::by_share(const Shares& shares) const {
  Cover links;
  for (const LinkId id : tradeoff_.instance.real_links()) {
    if (shares[id] > 1e-6) links.push_back(id);
  }
  std::ranges::stable_sort(links, std::greater(), [&](LinkId id) { return shares[id]; });
  std::size_t count = 0;
  for (Sum spent = 0; count < links.size() && spent <= left_; ++count) spent += spend(links[count]);
  links.resize(count);
  return links;
}

std::vector<Row> Budgeted::violated_rows(const Instance& instance, const Shares& shares,
                                         const Stop& /*stop*/) const {
  std::optional<Row> row = broken_row(instance, by_share(shares));
  if (!row) return {};
  double lacking = 0;
  for (const LinkId id : row->links) lacking += 1 - shares[id];
  return lacking < 0.1 ? std::vector{std::move(*row)} : std::vector<Row>();
}

std::optional<Row> Budgeted::broken_row(const Instance& /*instance*/, const Cover& links) const {
  Sum over = -left_;
  for (const LinkId id : links) over += spend(id);
  if (over <= 0) return std::nullopt;
  Row row{.kind = Row::Kind::overspent, .rhs = 1};
  for (const LinkId id : links) {
    if (spend(id) < over) {  // It is beyond the budget without this one too.
      over -= spend(id);
      continue;
    }
    row.links.push_back(id);
    row.entries.push_back({raw(id), -1});
    --row.rhs;
  }
  return row;
}

Cover Budgeted::minimal(const Instance& /*instance*/, const Cover& plan) const {
  return tradeoff_.completed(plan);
}

Cover Budgeted::plan_near(const Instance& instance, const Shares& shares) const {
  Cover links = by_share(shares);
  if (broken_row(instance, links)) links.pop_back();
  for (const LinkId id : tradeoff_.instance.losses()) {
    if (shares[id] > 1 - 1e-6) links.push_back(id);
  }
  return links;
}

}  // namespace bridgeless::budget
