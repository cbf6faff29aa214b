// Which rows the model has. model_columns.cpp writes them down.
#include "outages/outage_model.hpp"

#include <algorithm>
#include <set>

#include "graph/invariant.hpp"

namespace bridgeless {
namespace {

/// A failure starts with about so many side rows at most, beside two for each part.
constexpr std::size_t rows_per_failure = 96;
/// Seeding, and each call of `tighten`, stops at about so many new members: some, and some for each
/// link. All of them together take about 1 GB at most.
constexpr std::size_t members_at_once = 200'000, members_per_link = 4, most_members = 1U << 23U;

/// Adds a part to a sorted set, and all from which the ways that `follows` lead to it.
template <class Follows>
void add_with_upstream(Remains& remains, std::vector<std::uint32_t>& set, std::uint32_t part,
                       const Follows& follows) {
  std::set<std::uint32_t> all(set.begin(), set.end());
  all.insert(part);
  for (std::vector<std::uint32_t> todo = {part}; !todo.empty();) {
    const std::uint32_t next = todo.back();
    todo.pop_back();
    for (const Remains::Way way : remains.ways_into(next)) {
      if (way.from == Remains::supply || !follows(way)) continue;
      if (all.insert(way.from).second) todo.push_back(way.from);
    }
  }
  set.assign(all.begin(), all.end());
}

bool is_one_way(Remains::Way way) { return way.link == none; }

}  // namespace

OutageModel::OutageModel(const Outages& outages, Goal goal, const Stop& stop)
    : outages_(&outages),
      goal_(goal),
      usable_(outages.usable()),
      remains_(outages.remains(usable_)),
      named_at_spoke_(outages.tree().tree.size(), none) {
  remains_.open(0);
  for (std::uint32_t part = 0; part < remains_.size(); ++part) {
    base_parts_.push_back(remains_[part]);
  }
  joinable_ = remains_.fed_by_links();
  for (const FailureId id : outages.complex()) {
    if (stop && stop()) {
      unfinished_.push_back(id);
    } else {
      seed(id);
    }
  }
  seed_simple();
}

void OutageModel::seed_simple() {
  std::vector<bool> crossed;
  if (goal_ == Goal::feed_all)
    crossed = outages_->tree().crossed(outages_->failures().links(), usable_);
  for (const Outages::Simple& one : outages_->simple()) {
    if (goal_ == Goal::feed_all ? !crossed[one.spoke] : one.loss.risk == 0) continue;
    parts_.push_back({one.failure, one.node, one.spoke, none, none, one.loss.risk});
  }
}

std::vector<bool> OutageModel::wanted_parts(FailureId id, std::uint32_t count) {
  const std::vector<bool> fed =
      goal_ == Goal::feed_all ? remains_.fed_by_links() : std::vector<bool>();
  std::vector<bool> wanted(count);
  for (std::uint32_t at = 0; at < count; ++at) {
    const Remains::Part& part = remains_[at];
    if (id != 0 && part.in_base && !joinable_[part.base]) continue;
    wanted[at] = goal_ == Goal::feed_all ? part.needed && fed[at] : part.loss.risk > 0;
  }
  return wanted;
}

std::size_t OutageModel::allowance() const {
  return members_at_once + (members_per_link * usable_.size());
}

void OutageModel::seed(FailureId id) {
  remains_.open(id);
  const std::vector<bool> wanted = wanted_parts(id, remains_.size());
  const auto count = static_cast<std::size_t>(std::ranges::count(wanted, true));
  bool finished = !outages_->can_join();
  const PartSet clawed = count > 0 ? add_claw(id) : PartSet();
  // The spokes and the claw are then every set.
  const bool tree_suffices = finished && clawed.size() == 2 && remains_.size() == 2;
  // Which islands hang from a part depends on the plan, so those sets wait for one.
  const std::size_t most =
      finished || id == 0 ? rows_per_failure / std::max<std::size_t>(count, 1) : 0;
  std::set<PartSet> posed = {clawed};
  // The parts of a large hub would each list the same wide set.
  std::size_t listed = 0;
  const std::size_t most_listed = (rows_per_failure * rows_per_failure) + (4 * count);
  for (std::uint32_t part = 0; part < wanted.size(); ++part) {
    if (!wanted[part]) continue;
    const Remains::Part own = remains_[part];
    if (own.spoke != none) parts_[name(id, own)].spoke = own.spoke;
    if (tree_suffices || (outages_->can_join() && own.spoke != none && id != 0)) continue;
    if (side_size() > allowance() || listed > most_listed) {
      finished = false;
      continue;
    }
    std::vector<PartSet> sets;
    finished = list_sets(part, most, sets) && finished;
    for (const PartSet& set : sets) {
      listed += set.size();
      if (set == clawed || (set.size() == 1 && own.spoke != none)) continue;
      if (goal_ == Goal::least_risk || posed.insert(set).second) add_side_row(id, part, set);
    }
  }
  if (!finished) unfinished_.push_back(id);
}

OutageModel::PartSet OutageModel::add_claw(FailureId id) {
  Claw claw{remains_.claw(), {}};
  if (claw.edge == none) return {};
  PartSet set;
  for (std::uint32_t part = 0; part < remains_.size(); ++part) {
    if (remains_[part].spoke != none) set.push_back(part);
  }
  const std::vector<bool> wanted = wanted_parts(id, set.back() + 1);
  if (std::ranges::none_of(set, [&](std::uint32_t part) { return wanted[part]; })) return {};
  for (const std::uint32_t part : set) {
    claw.parts.push_back(name(id, remains_[part]));
    parts_[claw.parts.back()].claw = static_cast<std::uint32_t>(claws_.size());
  }
  claws_.push_back(std::move(claw));
  return set;
}

/// A plan that loses the part leaves open the row of all that its links and the one-way edges join
/// to the part. These are the sets that can arise so, the smallest first.
bool OutageModel::list_sets(std::uint32_t part, std::size_t most, std::vector<PartSet>& sets) {
  add_with_upstream(remains_, sets.emplace_back(), part, is_one_way);
  for (std::size_t next = 0; next < sets.size(); ++next) {
    const PartSet set = sets[next];
    std::set<std::uint32_t> neighbours;
    for (const std::uint32_t member : set) {
      for (const Remains::Way way : remains_.ways_into(member)) {
        if (way.from == Remains::supply || std::ranges::binary_search(set, way.from)) continue;
        neighbours.insert(way.from);
      }
    }
    for (const std::uint32_t neighbour : neighbours) {
      PartSet wider = set;
      add_with_upstream(remains_, wider, neighbour, is_one_way);
      if (std::ranges::find(sets, wider) != sets.end()) continue;
      if (sets.size() < most) {
        sets.push_back(std::move(wider));
        continue;
      }
      // Without the widest set, links among unfed parts would seem to feed them all.
      PartSet widest;
      add_with_upstream(remains_, widest, part, [&](Remains::Way way) {
        return is_one_way(way) || !remains_[way.from].in_base;
      });
      if (std::ranges::find(sets, widest) == sets.end()) sets.push_back(std::move(widest));
      return false;
    }
  }
  return true;
}

void OutageModel::add_side_row(FailureId id, std::uint32_t part, const PartSet& set) {
  const auto row = static_cast<std::uint32_t>(side_losses_.size());
  side_losses_.push_back(name(id, remains_[part]));
  side_sizes_.push_back(static_cast<std::uint32_t>(set.size()));
  for (const std::uint32_t member : set) {
    side_sets_.push_back(remains_[member].node);
    for (const Remains::Way way : remains_.ways_into(member)) {
      if (std::ranges::binary_search(set, way.from)) continue;
      require(!is_one_way(way), "a one-way edge enters the set of a side row");
      side_links_.emplace_back(way.link, row);
    }
  }
}

std::uint32_t& OutageModel::name_slot(FailureId id, const Remains::Part& part) {
  if (part.spoke != none) return named_at_spoke_[part.spoke];
  return named_.try_emplace({id, part.node}, none).first->second;
}

std::uint32_t OutageModel::name(FailureId id, const Remains::Part& part) {
  const auto enter = [&](FailureId failure, const Remains::Part& named, std::uint32_t base) {
    std::uint32_t& slot = name_slot(failure, named);
    if (slot == none) {
      slot = static_cast<std::uint32_t>(parts_.size());
      parts_.push_back({failure, named.node, 0, base, none, named.loss.risk});
    }
    return slot;
  };
  const bool within = id != 0 && part.in_base;
  return enter(id, part, within ? enter(0, base_parts_[part.base], none) : none);
}

std::vector<bool> OutageModel::charged(Built plan) const {
  const std::span<const Link> links = outages_->failures().links();
  const std::vector<bool> crossed = outages_->tree().crossed(links, plan);
  std::vector<bool> built(links.size());
  for (const std::uint32_t link : plan) built[link] = true;
  std::vector<bool> covered(side_rows());
  for (const auto& [link, row] : side_links_) {
    if (built[link]) covered[row] = true;
  }
  std::vector<bool> result(parts_.size());
  for (std::size_t row = 0; row < covered.size(); ++row) {
    if (!covered[row]) result[side_losses_[row]] = true;
  }
  for (std::size_t at = 0; at < parts_.size(); ++at) {
    const NamedPart& part = parts_[at];
    if (part.spoke != 0 && !crossed[part.spoke]) result[at] = true;
    if (part.claw != none && !crossed[claws_[part.claw].edge]) result[at] = true;
  }
  return result;
}

bool OutageModel::tighten(Built plan, const Stop& stop) {
  if (is_finished() || (goal_ == Goal::least_risk && side_size() > most_members)) return false;
  const std::size_t enough = side_size() + allowance();
  const std::size_t rows_before = side_rows();
  const std::vector<std::uint32_t> links = outages_->usable(plan);
  const std::vector<bool> paid = charged(links);
  Remains left = outages_->remains(links);
  LostParts lost(left);
  const auto is_over = [&] { return side_size() > enough || (stop && stop()); };
  for (const FailureId id : unfinished_) {
    if (is_over()) break;
    std::vector<std::uint32_t> missed = lost.in(id);
    std::erase_if(missed, [&](std::uint32_t part) {
      const std::uint32_t named = name_slot(id, left[part]);
      return named < paid.size() && paid[named];
    });
    if (missed.empty()) continue;
    remains_.open(id);
    std::vector<std::uint32_t> among_all;
    among_all.reserve(missed.size());
    for (const std::uint32_t part : missed) among_all.push_back(remains_.meet(left[part].id));
    const std::vector<bool> wanted = wanted_parts(id, remains_.size());
    // With no losses, one row serves all the parts in its set.
    std::set<std::uint32_t> served;
    for (std::size_t i = 0; i < missed.size() && !is_over(); ++i) {
      if (!wanted[among_all[i]] || served.contains(among_all[i])) continue;
      PartSet set;
      add_with_upstream(left, set, missed[i], [](Remains::Way) { return true; });
      for (std::uint32_t& part : set) part = remains_.meet(left[part].id);
      std::ranges::sort(set);
      if (goal_ == Goal::feed_all) served.insert(set.begin(), set.end());
      add_side_row(id, among_all[i], set);
    }
  }
  return side_rows() > rows_before;
}

}  // namespace bridgeless
