#include "outages/splitter.hpp"

#include <numeric>

#include "graph/sorted_order.hpp"
#include "graph/union_find.hpp"

namespace bridgeless {

Splitter::Splitter(const FailureList& failures, Setup setup)
    : failures_(&failures),
      joins_(std::move(setup.joins)),
      leader_(setup.leader),
      lines_(failures.network().edges),
      is_removed_(lines_.size() + joins_.size()) {
  const Intact& intact = failures.intact();
  const std::vector<Edge>& edges = failures.network().edges;
  const std::vector<NodeId>& supply = failures.scope().supply;
  std::vector<NodeId> entries = supply;
  std::vector<std::uint32_t> one_way;
  for (std::uint32_t edge = 0; edge < edges.size(); ++edge) {
    const bool carries = setup.standby || !intact.is_standby(edge);
    if (carries && !intact.is_one_way(edge)) continue;
    lines_[edge] = {};
    if (!carries) continue;
    one_way.push_back(edge);
    entries.push_back(edges[edge].target);
  }
  for (const std::uint32_t link : joins_)
    lines_.push_back({failures.links()[link].source, failures.links()[link].target});
  for (std::size_t i = 1; i < supply.size(); ++i) lines_.push_back({supply.front(), supply[i]});

  if (setup.segments->size() > 0 || !setup.sites) {
    trees_.emplace_back(failures, lines_, hubs_of(*setup.segments), entries);
  }
  if (setup.sites) {
    std::vector<NodeId> alone(failures.network().node_count());
    std::iota(alone.begin(), alone.end(), 0);
    for (const NodeId node : supply) alone[node] = none;
    trees_.emplace_back(failures, lines_, alone, entries);
  }
  for (const HubTree& each : trees_) {
    std::vector<Terminal>& terminals = terminals_.emplace_back();
    for (const std::uint32_t edge : one_way) {
      terminals.emplace_back(each.position[edges[edge].source], edge);
      terminals.emplace_back(each.position[edges[edge].target], edge);
    }
    std::ranges::sort(terminals);
  }
  find_roles();
}

void Splitter::find_roles() {
  const Intact& intact = failures_->intact();
  for (std::uint32_t zone = 0; zone < tree().tops.size(); ++zone) {
    auto [at, end] = run_of_zone(zone);
    while (at < end && intact.in_base(tree().order[at])) ++at;
    const NodeId anchor = anchors_.emplace_back(at < end ? tree().order[at] : none);
    const Role fed = at < end && intact.has_stand_in(anchor) ? Role::stand_in : Role::supplied;
    roles_.push_back(at < end ? fed : Role::base);
    if (roles_.back() == Role::supplied) supplied_zones_.push_back(zone);
  }
  // A joined island may feed another by a one-way edge.
  for (std::size_t i = 0; i < supplied_zones_.size(); ++i) {
    for_one_way(supplied_zones_[i], [&](PartId, PartId to) {
      if (std::exchange(roles_[to], Role::supplied) == Role::base) supplied_zones_.push_back(to);
    });
  }
  for (const Role role : roles_) fed_.push_back(role != Role::base);
}

/// A segment with a one-way edge inside may lie in two zones, and is left to the search.
std::vector<NodeId> Splitter::hubs_of(const Segments& segments) const {
  std::vector<NodeId> hub_of(segments.of_node.size(), none);
  const auto is_inner_one_way = [&](std::uint32_t edge) {
    const auto [source, target] = failures_->network().edges[edge];
    return failures_->intact().is_one_way(edge) &&
           segments.of_node[source] == segments.of_node[target];
  };
  for (std::uint32_t at = 0; at < segments.size(); ++at) {
    if (std::ranges::any_of(segments.edges[at], is_inner_one_way)) continue;
    for (const NodeId node : segments.nodes[at]) hub_of[node] = segments.nodes[at].front();
  }
  return hub_of;
}

void Splitter::look_ahead(FailureId id) const {
  constexpr FailureId batch = 64;
  if (id % batch != 0) return;
  const bool sites = (*failures_)[id].kind == Failure::Kind::site;
  const HubTree& hubs = sites ? trees_.back() : trees_.front();
  std::array<Node, batch> tops{};
  for (FailureId i = 0; i < batch && id + i < failures_->size(); ++i) {
    const Failure failure = (*failures_)[id + i];
    if (!failure.nodes.empty()) {
      tops[i] = hubs.image[failure.nodes.front()];
    } else if (!failure.edges.empty() && hubs.bridge[failure.edges.front()] != none) {
      tops[i] = hubs.bridge[failure.edges.front()];
    }
  }
  hubs.prefetch(tops);
}

void Splitter::forget() {
  for (const std::uint32_t edge : removed_) is_removed_[edge] = false;
  for (const std::uint32_t zone : touched_) fed_[zone] = roles_[zone] != Role::base;
  fed_.resize(zone_count());
  hub_ = none;
  for (auto* list : {&removed_, &touched_, &unfed_, &shut_}) list->clear();
  pieces_.clear();
  piece_runs_.clear();
  runs_.clear();
}

void Splitter::split(const Failure& failure) {
  forget();
  const bool site = failure.kind == Failure::Kind::site;
  in_use_ = site ? trees_.size() - 1 : 0;
  const Node at = failure.nodes.empty() ? 0 : tree().image[failure.nodes.front()];
  if ((site || failure.kind == Failure::Kind::segment) && tree().is_hub[at]) {
    cut_at_hub(at);
  } else {
    removed_.assign(failure.edges.begin(), failure.edges.end());
    for (const std::uint32_t link : failure.links) {
      if (!is_join(link)) continue;
      const auto join = std::ranges::lower_bound(joins_, link) - joins_.begin();
      removed_.push_back(static_cast<std::uint32_t>(failures_->network().edges.size() + join));
    }
    for (const std::uint32_t edge : removed_) is_removed_[edge] = true;
    // One edge on a cycle parts nothing, whatever bridges fail with it.
    const auto on_cycle = [&](std::uint32_t edge) { return tree().bridge[edge] == none; };
    if (failure.nodes.empty() && std::ranges::count_if(removed_, on_cycle) <= 1) {
      cut_at_bridges();
    } else {
      cut_as_searched(failure);
    }
  }

  if (runs_.size() > 1)
    std::ranges::sort(runs_, {}, [](const auto& run) { return run.first.begin; });
  for (const Piece& each : pieces_) touched_.push_back(each.zone);
  if (moves_supply()) spread_supply();
  if (touched_.size() > 1) {
    sort_once_each(touched_);
  }
  choose_stand_ins();
  for (const std::uint32_t zone : touched_) {
    if (!fed_[zone] && node_in(zone) != none) unfed_.push_back(zone);
  }
  for (PartId part = zone_count(); part < fed_.size(); ++part) {
    if (!fed_[part]) (is_shut(part) ? shut_ : unfed_).push_back(part);
  }
}

void Splitter::add_piece(Node top, bool shut, std::span<const Run> runs) {
  const auto first = static_cast<std::uint32_t>(piece_runs_.size());
  for (const Run run : runs) {
    piece_runs_.push_back(run);
    runs_.emplace_back(run, static_cast<PartId>(fed_.size()));
  }
  const Node at = top != none ? top : tree().image[tree().order[runs.front().begin]];
  pieces_.push_back({tree().zone[at], shut ? none : top, shut, first,
                     static_cast<std::uint32_t>(piece_runs_.size())});
  fed_.push_back(false);
}

void Splitter::cut_at_hub(Node hub) {
  const HubTree& hubs = tree();
  hub_ = hub;
  add_piece(hub, true, std::array{hubs.at(hub)});
  for (Node child = hub + 1; child < hubs.tree.end(hub); child = hubs.tree.end(child)) {
    const Run run = hubs.below(child);
    if (run.begin < run.end) add_piece(child, false, std::array{run});
  }
}

void Splitter::cut_at_bridges() {
  const HubTree& hubs = tree();
  tops_.clear();
  for (const std::uint32_t edge : removed_) {
    if (hubs.bridge[edge] != none) tops_.push_back(hubs.bridge[edge]);
  }
  // A tree edge belongs to the failure of its bridge alone.
  if (removed_.size() == 1 && tops_.size() == 1) {
    return add_piece(tops_[0], false, std::array{hubs.below(tops_[0])});
  }
  std::ranges::sort(tops_);
  for (auto top = tops_.begin(); top != tops_.end(); ++top) {
    std::vector<Run> runs = {hubs.below(*top)};
    for (auto inner = top + 1; inner != tops_.end() && hubs.tree.contains(*top, *inner);
         inner = std::lower_bound(inner, tops_.end(), hubs.tree.end(*inner))) {
      const Run cut = hubs.below(*inner);
      const Node end = std::exchange(runs.back().end, cut.begin);
      runs.push_back({cut.end, end});
    }
    std::erase_if(runs, [](Run run) { return run.begin == run.end; });
    add_piece(none, false, runs);
  }
}

void Splitter::cut_as_searched(const Failure& failure) {
  if (takes_joins(failure)) return cut_by_search(failure.nodes);
  const auto known = searched_.find(failure.like);
  if (known == searched_.end()) {
    cut_by_search(failure.nodes);
    if (failure.like != 0) searched_[failure.like] = {pieces_, piece_runs_};
    return;
  }
  const auto& [pieces, runs] = known->second;
  for (const Piece& each : pieces) {
    add_piece(none, each.shut,
              std::span(runs).subspan(each.first_run, each.end_run - each.first_run));
  }
}

void Splitter::cut_by_search(std::span<const NodeId> shut) {
  if (front_.empty()) {
    front_.resize(tree().order.size(), none);
    fronts_alive_.resize(zone_count());
    lines_at_ = Buckets<std::uint32_t>(front_.size(), [&](const auto& put) {
      for (std::uint32_t line = 0; line < lines_.size(); ++line) {
        if (lines_[line].source == lines_[line].target) continue;
        put(lines_[line].source, line);
        put(lines_[line].target, line);
      }
    });
  }
  constexpr std::uint32_t blocked = none - 1;
  const auto beyond = [&](std::uint32_t line, NodeId node) {
    return lines_[line].source ^ lines_[line].target ^ node;
  };
  std::vector<NodeId> queue;
  const auto start_at = [&](NodeId node) {
    if (front_[node] != none) return;
    front_[node] = static_cast<std::uint32_t>(queue.size());
    queue.push_back(node);
    ++fronts_alive_[tree().zone_of(node)];
  };
  std::vector<std::pair<std::uint32_t, Node>> found;
  for (const NodeId node : shut) {
    front_[node] = blocked;
    found.emplace_back(tree().zone_of(node), tree().position[node]);
  }
  add_pieces(std::exchange(found, {}), true);
  for (const NodeId node : shut) {
    for (const std::uint32_t line : lines_at_[node]) start_at(beyond(line, node));
  }
  for (const std::uint32_t edge : removed_) {
    if (lines_[edge].source == lines_[edge].target) continue;
    start_at(lines_[edge].source);
    start_at(lines_[edge].target);
  }

  // By front: its nodes that are still in the queue.
  std::vector<std::uint32_t> waiting(queue.size(), 1);
  UnionFind fronts(queue.size());
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const NodeId node = queue[next];
    std::uint32_t& alive = fronts_alive_[tree().zone_of(queue[front_[node]])];
    if (alive == 1) continue;
    const std::uint32_t front = fronts.find(front_[node]);
    for (const std::uint32_t line : lines_at_[node]) {
      const NodeId to = beyond(line, node);
      if (front_[to] == blocked || (line < is_removed_.size() && is_removed_[line])) continue;
      if (front_[to] == none) {
        front_[to] = front;
        queue.push_back(to);
        ++waiting[front];
      } else if (const std::uint32_t met = fronts.find(front_[to]); met != front) {
        fronts.attach(met, front);
        waiting[front] += waiting[met];
        --alive;
      }
    }
    // The last front of a zone is its rest, even if it has just died out.
    if (alive > 1 && --waiting[front] == 0) --alive;
  }
  for (std::size_t i = 0; i < waiting.size(); ++i) fronts_alive_[tree().zone_of(queue[i])] = 0;
  for (const NodeId node : queue) {
    const std::uint32_t front = fronts.find(std::exchange(front_[node], none));
    if (waiting[front] == 0) found.emplace_back(front, tree().position[node]);
  }
  for (const NodeId node : shut) front_[node] = none;
  add_pieces(std::move(found), false);
}

void Splitter::add_pieces(std::vector<std::pair<std::uint32_t, Node>> positions, bool shut) {
  std::ranges::sort(positions);
  std::vector<Run> runs;
  for (std::size_t i = 0; i < positions.size(); ++i) {
    const auto [number, at] = positions[i];
    if (runs.empty() || runs.back().end != at) runs.push_back({at, at});
    ++runs.back().end;
    if (i + 1 < positions.size() && positions[i + 1].first == number) continue;
    add_piece(none, shut, runs);
    runs.clear();
  }
}

/// If not, each zone's rest is fed as the zone was, and no piece is.
bool Splitter::moves_supply() const {
  if (supplied_zones_.empty()) return false;
  const auto is_one_way = [&](std::uint32_t line) {
    return line < failures_->network().edges.size() && failures_->intact().is_one_way(line);
  };
  const Node supply = tree().position[failures_->scope().supply.front()];
  return std::ranges::any_of(removed_, is_one_way) ||
         std::ranges::any_of(piece_runs_, [&](Run run) {
           return (run.begin <= supply && supply < run.end) || !terminals_in(run).empty();
         });
}

void Splitter::spread_supply() {
  for (const std::uint32_t zone : supplied_zones_) fed_[zone] = false;
  touched_.insert(touched_.end(), supplied_zones_.begin(), supplied_zones_.end());
  std::vector<PartId> reached = {part_of(failures_->scope().supply.front())};
  fed_[reached[0]] = true;
  for (std::size_t i = 0; i < reached.size(); ++i) {
    for_one_way(reached[i], [&](PartId, PartId to) {
      if (fed_[to] || is_shut(to)) return;
      fed_[to] = true;
      reached.push_back(to);
    });
  }
}

void Splitter::choose_stand_ins() {
  const auto least_node = [&](PartId part) {
    NodeId least = none;
    for_runs(part, [&](Run run) {
      for (Node at = run.begin; at < run.end; ++at) least = std::min(least, tree().order[at]);
    });
    return least;
  };
  for (const std::uint32_t zone : touched_) {
    if (roles_[zone] != Role::stand_in) continue;
    fed_[zone] = false;
    if (leader_ != nullptr) {
      if (const NodeId node = leader_->stand_in_for(anchors_[zone]); node != none)
        fed_[part_of(node)] = true;
      continue;
    }
    PartId best = zone;
    Tally most = tally(zone);
    NodeId least = none;
    for (const auto& [run, part] : runs_cut_from(zone)) {
      if (is_shut(part) || run.begin != piece_runs_[piece(part).first_run].begin) continue;
      const Tally other = tally(part);
      if (most.outweighs(other)) continue;
      if (other.outweighs(most)) {
        least = none;
      } else {
        const NodeId rival = least_node(part);
        least = std::min(least == none ? least_node(best) : least, rival);
        if (least != rival) continue;
      }
      best = part;
      most = other;
    }
    fed_[best] = true;
  }
}

NodeId Splitter::stand_in_for(NodeId node) const {
  const std::uint32_t zone = tree().zone_of(node);
  for (const auto& [run, part] : runs_cut_from(zone)) {
    if (fed_[part]) return node_in(part);
  }
  return node_in(zone);
}

PartId Splitter::part_of(NodeId node) const {
  const Node at = tree().position[node];
  const auto run =
      std::ranges::upper_bound(runs_, at, {}, [](const auto& r) { return r.first.end; });
  if (run != runs_.end() && run->first.begin <= at) return run->second;
  return zone_count() == 1 ? 0 : tree().zone_of(node);
}

std::span<const std::pair<Run, PartId>> Splitter::runs_cut_from(std::uint32_t zone) const {
  const auto from = [&](Node at) {
    return std::ranges::lower_bound(runs_, at, {}, [](const auto& run) { return run.first.begin; });
  };
  return {from(run_of_zone(zone).begin), from(run_of_zone(zone).end)};
}

std::span<const Splitter::Terminal> Splitter::terminals_in(Run run) const {
  const std::vector<Terminal>& all = terminals_[in_use_];
  return {std::ranges::lower_bound(all, run.begin, {}, &Terminal::first),
          std::ranges::lower_bound(all, run.end, {}, &Terminal::first)};
}

Tally Splitter::tally(PartId part) const {
  Tally sum;
  for_runs(part, [&](Run run) { sum += tree().tally(run); });
  return sum;
}

NodeId Splitter::node_in(PartId part) const {
  Node first = none;
  for_runs(part, [&](Run run) { first = std::min(first, run.begin); });
  return first == none ? none : tree().order[first];
}

}  // namespace bridgeless
