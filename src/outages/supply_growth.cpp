#include "outages/supply_growth.hpp"

#include <algorithm>

namespace bridgeless {

SupplyGrowth::SupplyGrowth(const Outages& outages, Built plan, const Crossings& crossings,
                           bool feed_all)
    : parts_(1), built_(plan.size()), dropped_(plan.size()) {
  std::vector<std::uint32_t> index(outages.failures().links().size());
  for (std::uint32_t i = 0; i < plan.size(); ++i) index[plan[i]] = i;
  Remains remains = outages.remains(plan);
  std::vector<Arc> arcs;
  std::vector<std::uint32_t> part_below(crossings.from_beyond.size());
  for (const FailureId id : outages.complex()) {
    if (remains.is_idle(id)) continue;
    remains.open(id);
    const auto first = static_cast<std::uint32_t>(parts_.size());
    const bool may_crowd = !outages.can_join() && remains.are_branches();
    const Node root = crossings.roots[remains.tree_in_use()];
    for (std::uint32_t at = 0; may_crowd && at < remains.size(); ++at)
      part_below[root + remains[at].top] = first + at;
    for (std::uint32_t at = 0; at < remains.size(); ++at) {
      if (const Node spoke = root + remains[at].top;
          may_crowd && crossings.from_beyond[spoke] > outages.few().links) {
        crowded_.push_back({spoke, first + at, remains[at].loss.risk});
        arcs.push_back({none, 0, first + at});
        for (const auto [link, other] : crossings.turns[spoke])
          arcs.push_back({link, part_below[other], first + at});
      } else {
        for (const auto [link, from] : remains.ways_into(at)) {
          arcs.push_back({link == none ? none : index[link],
                          from == Remains::supply ? 0 : first + from, first + at});
        }
      }
      const Remains::Part& part = remains[at];
      parts_.push_back({part.loss.risk, feed_all ? part.needed : part.loss.risk > 0,
                        id != 0 && part.in_base ? 1 + part.base : none});
    }
  }
  const auto by = [&](std::size_t keys, std::uint32_t Arc::* key) {
    return Buckets<Arc>(keys, [&](const auto& put) {
      for (const Arc& arc : arcs) {
        if (arc.*key != none) put(arc.*key, arc);
      }
    });
  };
  out_ = by(parts_.size(), &Arc::from);
  in_ = by(parts_.size(), &Arc::to);
  of_link_ = by(plan.size(), &Arc::link);
  within_ = Buckets<std::uint32_t>(parts_.size(), [&](const auto& put) {
    for (std::uint32_t part = 0; part < parts_.size(); ++part) {
      if (parts_[part].base != none) put(parts_[part].base, part);
    }
  });
  fed_.resize(parts_.size());
  fed_[0] = true;
  marked_ = fed_;
}

template <class Open>
void SupplyGrowth::spread(std::vector<std::uint32_t>& list, std::vector<bool>& marked,
                          const Open& open) const {
  for (const std::uint32_t part : list) marked[part] = true;
  for (std::size_t i = 0; i < list.size(); ++i) {
    for (const Arc& arc : out_[list[i]]) {
      if (marked[arc.to] || (arc.link != none && !open(arc.link))) continue;
      marked[arc.to] = true;
      list.push_back(arc.to);
    }
  }
}

bool SupplyGrowth::is_needed(std::uint32_t link) {
  // Whether a search against the arcs from the part reaches the supply.
  const auto is_fed = [&](std::uint32_t part, std::uint32_t without) {
    std::vector<std::uint32_t> seen = {part};
    marked_[part] = true;
    bool found = false;
    for (std::size_t i = 0; i < seen.size() && !found; ++i) {
      found = std::ranges::any_of(in_[seen[i]], [&](const Arc& arc) {
        if (arc.link != none && (arc.link == without || dropped_[arc.link])) return false;
        if (!marked_[arc.from]) seen.push_back(arc.from);
        marked_[arc.from] = true;
        return arc.from == 0;
      });
    }
    for (const std::uint32_t each : seen) marked_[each] = false;
    return found;
  };
  return std::ranges::any_of(of_link_[link], [&](const Arc& arc) {
    if (is_fed(arc.to, link) || !is_fed(arc.to, none)) return false;
    std::vector<std::uint32_t> beyond = {arc.to};
    spread(beyond, marked_, [&](std::uint32_t other) { return other != link && !dropped_[other]; });
    for (const std::uint32_t part : beyond) marked_[part] = false;
    return std::ranges::any_of(
        beyond, [&](std::uint32_t part) { return parts_[part].matters && !is_fed(part, link); });
  });
}

std::vector<std::uint32_t> SupplyGrowth::newly_fed(std::uint32_t link) {
  std::vector<std::uint32_t> parts;
  for (const Arc& arc : of_link_[link]) {
    if (fed_[arc.from] && !fed_[arc.to]) parts.push_back(arc.to);
  }
  spread(parts, fed_, [&](std::uint32_t other) { return built_[other]; });
  for (const std::uint32_t part : parts) fed_[part] = false;
  return parts;
}

long double SupplyGrowth::gain(std::uint32_t link) {
  long double sum = 0;
  for (const std::uint32_t part : newly_fed(link)) sum += counts(part) ? parts_[part].risk : 0;
  return sum;
}

void SupplyGrowth::affect(std::span<const Arc> arcs, std::vector<std::uint32_t>& affected) const {
  for (const Arc& arc : arcs) {
    if (arc.link != none && !built_[arc.link] && fed_[arc.from] && !fed_[arc.to])
      affected.push_back(arc.link);
  }
}

long double SupplyGrowth::settle(std::span<const std::uint32_t> parts,
                                 std::vector<std::uint32_t>& affected) {
  long double removed = 0;
  for (const std::uint32_t part : parts) removed += counts(part) ? parts_[part].risk : 0;
  for (const std::uint32_t part : parts) fed_[part] = true;
  for (const std::uint32_t part : parts) {
    affect(out_[part], affected);
    // An island that is joined starts to lose in single failures.
    for (const std::uint32_t inner : within_[part]) {
      if (fed_[inner]) continue;
      removed -= parts_[inner].risk;
      affect(in_[inner], affected);
    }
  }
  return removed;
}

long double SupplyGrowth::build(std::uint32_t link, std::vector<std::uint32_t>& affected) {
  const std::vector<std::uint32_t> parts = newly_fed(link);
  built_[link] = true;
  const long double removed = settle(parts, affected);
  for (const Arc& arc : of_link_[link]) {
    if (!fed_[arc.to]) affect(in_[arc.to], affected);
  }
  return removed;
}

long double SupplyGrowth::feed(std::uint32_t part, std::vector<std::uint32_t>& affected) {
  if (fed_[part]) return 0;
  std::vector<std::uint32_t> parts = {part};
  spread(parts, fed_, [&](std::uint32_t link) { return built_[link]; });
  return settle(parts, affected);
}

}  // namespace bridgeless
