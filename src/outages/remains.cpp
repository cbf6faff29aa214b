#include "outages/remains.hpp"

#include <algorithm>

#include "outages/joined.hpp"

namespace bridgeless {

Remains::Remains(const Losses& losses, Splitter& splitter, std::span<const std::uint32_t> links,
                 Joined* joined)
    : failures_(&losses.failures()),
      splitter_(&splitter),
      joined_(joined),
      losses_(losses),
      links_(links.begin(), links.end()),
      ends_(splitter.trees().size()) {
  if (!std::ranges::is_sorted(links_)) std::ranges::sort(links_);
  std::uint32_t count = 0;
  for (PartId zone = 0; zone < splitter.zone_count(); ++zone) {
    base_of_.push_back(splitter.in_base(zone) ? count++ : none);
  }
  has_base_ = count > 0;
}

template <class Found>
bool Remains::any_link_from(PartId id, const Found& found) {
  if (links_.empty()) return false;
  const HubTree& tree = splitter_->tree();
  std::optional<LinkEnds>& ends = ends_[splitter_->tree_in_use()];
  if (!ends) ends.emplace(tree, failures_->links(), links_);
  const auto part_at_position = [&](Node at) { return splitter_->part_of(tree.order[at]); };
  if (!splitter_->is_rest(id)) {
    bool stopped = false;
    splitter_->for_runs(id, [&](Run run) {
      stopped = stopped || ends->any_leaving(run, [&](LinkEnds::End end) {
        const PartId other = part_at_position(end.there);
        return other != id && found(end.link, other);
      });
    });
    return stopped;
  }
  // The runs of a zone's rest have many links between them, so ask the zone and its pieces.
  const auto out_of_zone = [&](LinkEnds::End end) {
    return part_at_position(end.here) == id && found(end.link, part_at_position(end.there));
  };
  return ends->any_leaving(splitter_->run_of_zone(id), out_of_zone) ||
         std::ranges::any_of(splitter_->runs_cut_from(id), [&](const auto& cut) {
           return ends->any_leaving(cut.first, [&](LinkEnds::End end) {
             return part_at_position(end.there) == id && found(end.link, cut.second);
           });
         });
}

bool Remains::is_idle(FailureId id) const {
  const Failure failure = (*failures_)[id];
  return failure.kind == Failure::Kind::link && !splitter_->takes_joins(failure) &&
         !std::ranges::binary_search(links_, failure.links.front());
}

// NOLINTNEXTLINE(misc-no-recursion): `joined_` opens remains that have no joins.
void Remains::open(FailureId id) {
  for (const Part& part : parts_) part_of_id_[part.id] = none;
  parts_.clear();
  ways_.clear();
  failure_ = (*failures_)[id];
  if (joined_ != nullptr) joined_->open(id);
  const bool takes_joins = splitter_->takes_joins(failure_);
  owns_tree_edges_ = takes_joins ? failure_.kind == Failure::Kind::link : failure_.like == id;
  splitter_->split(owns_tree_edges_ || takes_joins ? failure_ : (*failures_)[failure_.like]);
  for (const PartId part : splitter_->unfed()) {
    if (!splitter_->in_base(part)) add(part);
  }
  if (!parts_.empty()) weigh_outside_base();
  if (has_base_) meet_base_parts();
}

std::uint32_t Remains::add(PartId id) {
  if (id >= part_of_id_.size()) part_of_id_.resize(id + 1, none);
  part_of_id_[id] = size();
  Part& part = parts_.emplace_back();
  part.tally = splitter_->tally(id);
  part.in_base = splitter_->in_base(id);
  part.id = id;
  part.impact = part.in_base ? 0 : static_cast<std::uint32_t>(part.tally.nodes);
  part.node = splitter_->node_in(id);
  part.base = base_of_[splitter_->zone_of(id)];
  part.shut = splitter_->is_shut(id);
  const Run zone = splitter_->run_of_zone(splitter_->zone_of(id));
  part.counts = part.shut && zone.end - zone.begin >= failures_->scope().min_impact;
  part.top = owns_tree_edges_ ? splitter_->top_of(id) : none;
  if (part.top != none) {
    splitter_->for_one_way(id, [&](PartId from, PartId to) {
      if (to == id && !splitter_->is_shut(from)) part.top = none;
    });
  }
  part.spoke = tree_in_use() == 0 ? part.top : none;
  if (part.in_base) losses_.weigh(failure_, {static_cast<UnfedPart*>(&part), 1}, {});
  return size() - 1;
}

std::uint32_t Remains::meet(PartId id) {
  if (splitter_->is_fed(id)) return supply;
  return id < part_of_id_.size() && part_of_id_[id] != none ? part_of_id_[id] : add(id);
}

void Remains::weigh_outside_base() {
  if (joined_ != nullptr) return joined_->weigh(parts_, part_of_id_);
  std::vector<Feed> feeds;
  for (std::uint32_t part = 0; size() > 1 && part < size(); ++part) {
    splitter_->for_one_way(parts_[part].id, [&](PartId from, PartId to) {
      if (from != parts_[part].id || splitter_->is_fed(to) || splitter_->is_shut(to)) return;
      feeds.push_back({part, part_of_id_[to]});
    });
  }
  weighed_.assign(parts_.begin(), parts_.end());
  losses_.weigh(failure_, weighed_, feeds);
  for (std::uint32_t part = 0; part < size(); ++part) {
    static_cast<UnfedPart&>(parts_[part]) = weighed_[part];
  }
}

void Remains::meet_base_parts() {
  const auto meet_if_base = [&](PartId id) {
    if (splitter_->in_base(id)) meet(id);
    return false;
  };
  if (failure_.kind == Failure::Kind::intact) {
    for (PartId zone = 0; zone < splitter_->zone_count(); ++zone) meet_if_base(zone);
  }
  for (const PartId id : splitter_->unfed()) meet_if_base(id);
  for (const PartId id : splitter_->shut()) {
    meet_if_base(id);
    any_link_from(id, [&](std::uint32_t, PartId other) { return meet_if_base(other); });
    splitter_->for_one_way(id, [&](PartId, PartId to) { meet_if_base(to); });
  }
  for (const std::uint32_t edge : failure_.edges) {
    if (!failures_->intact().is_one_way(edge)) continue;
    meet_if_base(splitter_->part_of(failures_->network().edges[edge].target));
  }
  for (const std::uint32_t link : failure_.links) {
    meet_if_base(splitter_->part_of(failures_->links()[link].source));
    meet_if_base(splitter_->part_of(failures_->links()[link].target));
  }
}

Node Remains::claw() const {
  if (splitter_->hub() == none || splitter_->branch_count() < 2) return none;
  const auto spokes = std::ranges::count_if(parts_, [](const Part& p) { return p.spoke != none; });
  return std::cmp_equal(spokes, splitter_->branch_count()) ? splitter_->hub() : none;
}

bool Remains::are_branches() const {
  return splitter_->hub() != none && size() == splitter_->branch_count() &&
         std::ranges::none_of(parts_, [](const Part& part) { return part.top == none; });
}

bool Remains::list_ways(std::uint32_t part, bool hasty, std::vector<Way>& ways) {
  if (parts_[part].shut) return false;
  const PartId id = parts_[part].id;
  const bool stopped = any_link_from(id, [&](std::uint32_t link, PartId other) {
    if (splitter_->is_shut(other) || std::ranges::binary_search(failure_.links, link)) return false;
    ways.push_back({link, meet(other)});
    return hasty && ways.back().from == supply;
  });
  if (stopped) return true;
  splitter_->for_one_way(id, [&](PartId from, PartId to) {
    if (splitter_->is_shut(from) || splitter_->is_shut(to)) return;
    const std::uint32_t other = meet(to == id ? from : to);
    if (to == id) ways.push_back({none, other});
  });
  return false;
}

std::span<const Remains::Way> Remains::ways_into(std::uint32_t part) {
  ways_.resize(size());
  if (!ways_[part]) list_ways(part, false, ways_[part].emplace());
  return *ways_[part];
}

std::vector<bool> Remains::fed_by_links() {
  if (links_.empty()) return std::vector<bool>(size());
  std::vector<std::uint32_t> reached;
  std::vector<Feed> feeds;
  std::vector<Way> ways;
  for (std::uint32_t part = 0; part < size(); ++part) {
    ways.clear();
    if (list_ways(part, true, ways)) {
      reached.push_back(part);
    } else {
      for (const Way way : ways) feeds.push_back({way.from, part});
    }
  }
  std::vector<bool> fed(size());
  for (const std::uint32_t part : reached) fed[part] = true;
  std::ranges::sort(feeds, {}, &Feed::from);
  for (std::size_t i = 0; i < reached.size(); ++i) {
    for (const Feed feed : std::ranges::equal_range(feeds, reached[i], {}, &Feed::from)) {
      if (!fed[feed.to]) reached.push_back(feed.to);
      fed[feed.to] = true;
    }
  }
  return fed;
}

}  // namespace bridgeless
