#include "verify/outage_walk.hpp"

#include <array>
#include <map>
#include <utility>

namespace bridgeless::checker {

OutageWalk::OutageWalk(const FailureList& failures)
    : failures_(failures),
      losses_(failures),
      sweep_(failures),
      home_sizes_(failures.network().node_count()),
      slots_(home_sizes_.size(), none),
      shut_slots_(slots_) {
  const Reach& reach = add_reach(true);
  for (NodeId node = 0; node < home_sizes_.size(); ++node) ++home_sizes_[reach.home(node)];
}

std::vector<bool> OutageWalk::edges_held(bool with_standby) const {
  std::vector<bool> holds(sweep_.lines().size());
  for (Index edge = 0; edge < sweep_.first_link(); ++edge) {
    holds[edge] = with_standby || !failures_.intact().is_standby(edge);
  }
  return holds;
}

Reach& OutageWalk::add_reach(bool with_standby) {
  Reach& reach = reaches_.emplace_back(sweep_, edges_held(with_standby));
  reach.set_loads([&](NodeId node) { return failures_.amounts().of(node); });
  return reach;
}

Reach& OutageWalk::add_plan(const std::function<bool(Index)>& is_built) {
  std::vector<bool> holds = edges_held(true);
  for (Index link = 0; link < failures_.links().size(); ++link) {
    holds[sweep_.first_link() + link] =
        is_built(link) && failures_.intact().is_usable(failures_.links()[link]);
  }
  return reaches_.emplace_back(sweep_, std::move(holds), &unbuilt());
}

Load OutageWalk::shut_outside_base(std::span<const NodeId> nodes) const {
  Load load;
  for (const NodeId node : nodes) {
    if (!failures_.intact().in_base(node)) load += failures_.amounts().of(node);
  }
  return load;
}

/// Many failures trip the same zones, so each set of zones is one case of a sweep of its own.
std::vector<Index> OutageWalk::find_trips() {
  std::vector<Index> trip_of;
  std::map<std::vector<std::uint32_t>, Index> trips;
  std::vector<std::pair<std::vector<NodeId>, std::vector<Index>>> taken_out;
  const Segments& zones = failures_.breaker_zones();
  for (FailureId id = 0; id < failures_.size(); ++id) {
    const auto [trip, is_new] = trips.try_emplace(failures_.tripped_zones(id), trips.size());
    trip_of.push_back(trip->second);
    if (!is_new) continue;
    auto& [nodes, edges] = taken_out.emplace_back();
    for (const std::uint32_t zone : trip->first) {
      nodes.insert(nodes.end(), zones.nodes[zone].begin(), zones.nodes[zone].end());
      edges.insert(edges.end(), zones.edges[zone].begin(), zones.edges[zone].end());
    }
  }
  Reach& open = add_reach(false);
  const auto case_at = [&](Index trip) {
    return Failure{.nodes = taken_out[trip].first, .edges = taken_out[trip].second};
  };
  sweep_.run(static_cast<Index>(trips.size()), case_at, std::array{&open}, [&](Index trip) {
    Load& dark = tripped_.emplace_back(shut_outside_base(taken_out[trip].first));
    for (const NodeId set : open.lost()) {
      if (!failures_.intact().in_base(set)) dark += open.load(set);
    }
  });
  reaches_.pop_back();
  return trip_of;
}

Index& OutageWalk::slot_of(NodeId node) {
  return sweep_.is_shut(node) ? shut_slots_[unbuilt().home(node)] : slots_[unbuilt().root(node)];
}

Index OutageWalk::add_part(NodeId node) {
  Index& slot = slot_of(node);
  if (slot != none) return slot;
  const Load load = sweep_.is_shut(node) ? Load() : unbuilt().load(unbuilt().root(node));
  outage_.parts.push_back({.tally = load,
                           .in_base = failures_.intact().in_base(node),
                           .counts = sweep_.is_shut(node) && home_counts(node)});
  outage_.nodes.push_back(node);
  return slot = static_cast<Index>(outage_.parts.size() - 1);
}

void OutageWalk::find_parts(FailureId id) {
  const Intact& intact = failures_.intact();
  const Reach& reach = unbuilt();
  outage_.id = id;
  outage_.failure = failures_[id];
  outage_.parts.clear();
  outage_.nodes.clear();
  outage_.shut = shut_outside_base(outage_.failure.nodes);
  for (const NodeId set : reach.lost()) add_part(set);
  for (NodeId node = 0; id == 0 && node < slots_.size(); ++node) {
    if (!reach.was_fed(node)) add_part(node);
  }
  for (const NodeId node : outage_.failure.nodes) {
    if (!intact.in_base(node)) continue;
    const Index part = add_part(node);
    outage_.parts[part].tally += failures_.amounts().of(node);
  }
  std::vector<Feed> feeds;
  for (const Index line : reach.is_rerouted() ? reach.one_way() : std::span<const Index>()) {
    const auto [source, target] = sweep_.lines()[line];
    if (sweep_.is_down(line) || intact.in_base(source)) continue;
    const Feed feed = {slot_of(source), slot_of(target)};
    if (feed.from != none && feed.to != none) feeds.push_back(feed);
  }
  losses_.weigh(outage_.failure, outage_.parts, feeds);
}

Index OutageWalk::part_of(NodeId node) {
  if (!failures_.intact().in_base(node)) return sweep_.is_shut(node) ? none : slot_of(node);
  if (slot_of(node) == none) {
    const Index part = add_part(node);
    losses_.weigh(outage_.failure, std::span(outage_.parts).subspan(part), {});
  }
  return slot_of(node);
}

void OutageWalk::for_each(const std::function<void(const Outage&)>& visit) {
  const bool trips = failures_.has_breakers();
  const std::vector<Index> trip_of = trips ? find_trips() : std::vector<Index>();
  const Reach* open = !trips && failures_.intact().has_standby() ? &add_reach(false) : nullptr;
  std::vector<Reach*> reaches;
  reaches.reserve(reaches_.size());
  for (Reach& reach : reaches_) reaches.push_back(&reach);
  const auto case_at = [&](FailureId id) { return failures_[id]; };
  sweep_.run(failures_.size(), case_at, reaches, [&](FailureId id) {
    find_parts(id);
    Load interrupted = trips ? tripped_[trip_of[id]] : Load();
    for (const NodeId set : open != nullptr ? open->lost() : std::span<const NodeId>()) {
      if (unbuilt().is_fed(set)) interrupted += open->load(set);
    }
    outage_.fixed = losses_.fixed(outage_.failure, outage_.shut, interrupted);
    visit(outage_);
    for (const NodeId node : outage_.nodes) slot_of(node) = none;
  });
}

}  // namespace bridgeless::checker
