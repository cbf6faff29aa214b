#include "outages/joined.hpp"

#include <algorithm>

namespace bridgeless {

Joined::Joined(const Losses& losses, Remains apart, const Splitter& splitter)
    : losses_(&losses), apart_(std::move(apart)), splitter_(&splitter) {
  const FailureList& failures = losses.failures();
  apart_.open(0);
  for (NodeId node = 0; node < failures.network().node_count(); ++node)
    island_of_.push_back(apart_.part_at(node));
  for (std::uint32_t at = 0; at < apart_.size(); ++at)
    is_small_.push_back(std::cmp_less(apart_[at].tally.nodes, failures.scope().min_impact));
  corrections_.resize(is_small_.size());
  for (const HubTree& tree : splitter.trees()) {
    hours_.emplace_back(tree.order.size() + 1);
    auto& sums = small_.emplace_back();
    Tally sum;
    for (const NodeId node : tree.order) {
      if (island_of_[node] != none && is_small_[island_of_[node]])
        sums.emplace_back(tree.position[node], sum += failures.amounts().of(node));
    }
  }
}

// NOLINTNEXTLINE(misc-no-recursion): `apart_` has no joins.
void Joined::open(FailureId id) {
  apart_.open(id);
  failure_ = losses_->failures()[id];
}

Tally Joined::small_before(Node position) const {
  const auto& sums = small_[splitter_->tree_in_use()];
  const auto after = std::ranges::lower_bound(sums, position, {}, &std::pair<Node, Tally>::first);
  return after == sums.begin() ? Tally() : std::prev(after)->second;
}

void Joined::weigh_as_island(UnfedPart& part) const {
  UnfedPart island{.tally = part.tally, .in_base = true, .counts = true};
  if (island.tally.nodes > 0) losses_->weigh(failure_, {&island, 1}, {});
  part = {.tally = island.needed ? island.tally : Tally(),
          .loss = island.loss,
          .needed = island.needed};
}

void Joined::weigh(std::span<Remains::Part> parts,
                   std::span<const std::uint32_t> part_of_id) const {
  const auto holder = [&](const Remains::Part& inner) -> Remains::Part& {
    return parts[part_of_id[splitter_->part_of(inner.node)]];
  };
  for (std::uint32_t at = 0; at < apart_.size(); ++at) {
    const Remains::Part& inner = apart_[at];
    if ((!inner.in_base || is_sliver(inner)) && is_unfed(inner.node))
      holder(inner).tally -= inner.tally;
  }
  for (Remains::Part& part : parts) {
    splitter_->for_runs(part.id, [&](Run run) {
      (part.tally += small_before(run.begin)) -= small_before(run.end);
    });
    weigh_as_island(part);
    part.impact = 0;
  }
  for (std::uint32_t at = 0; at < apart_.size(); ++at) {
    const Remains::Part& inner = apart_[at];
    if (inner.in_base || !inner.needed || !is_unfed(inner.node)) continue;
    Remains::Part& part = holder(inner);
    part.tally += inner.tally;
    part.loss = {part.loss.risk + inner.loss.risk, part.loss.saifi + inner.loss.saifi,
                 part.loss.saidi + inner.loss.saidi};
    part.needed = true;
    part.impact = inner.impact;
  }
}

UnfedPart Joined::shut() const {
  UnfedPart all;
  for (std::uint32_t at = 0; at < apart_.size(); ++at) {
    const Remains::Part& part = apart_[at];
    if (part.shut && part.needed && is_joined(part.node)) all.tally += part.tally;
  }
  weigh_as_island(all);
  return all;
}

bool Joined::counts(NodeId node) {
  return apart_[apart_.part_at(node)].needed &&
         (is_joined(node) || failure_.kind == Failure::Kind::intact);
}

void Joined::record() {
  long double hours = 0;
  for (const Spell spell : failure_.spells)
    hours += static_cast<long double>(spell.rate) * spell.hours;
  std::vector<long double>& steps = hours_[splitter_->tree_in_use()];
  for (const PartId part : splitter_->unfed()) {
    splitter_->for_runs(part, [&](Run run) {
      steps[run.begin] += hours;
      steps[run.end] -= hours;
    });
  }
  for (std::uint32_t at = 0; at < apart_.size(); ++at) {
    const Remains::Part& part = apart_[at];
    if (part.shut) corrections_[part.base] += part.loss.risk;
    if (is_sliver(part) && is_unfed(part.node))
      corrections_[part.base] -=
          hours * losses_->failures().amounts().value(part.tally, Tally::weighted);
  }
}

std::vector<long double> Joined::island_risks() const {
  const Amounts& amounts = losses_->failures().amounts();
  std::vector<long double> risks = corrections_;
  for (std::size_t tree = 0; tree < hours_.size(); ++tree) {
    long double hours = 0;
    for (Node at = 0; const NodeId node : splitter_->trees()[tree].order) {
      hours += hours_[tree][at++];
      if (island_of_[node] != none && !is_small_[island_of_[node]])
        risks[island_of_[node]] += hours * amounts.value(amounts.of(node), Tally::weighted);
    }
  }
  return risks;
}

}  // namespace bridgeless
