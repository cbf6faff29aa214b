#include "geometry/street_search.hpp"

#include <cmath>
#include <limits>

#include "graph/union_find.hpp"

namespace bridgeless {
namespace {

double plain_distance(Point a, Point b) {
  return std::sqrt(((a.x - b.x) * (a.x - b.x)) + ((a.y - b.y) * (a.y - b.y)));
}

}  // namespace

StreetSearch::StreetSearch(const StreetMap& map, std::span<const Point> positions, Walls walls)
    : map_(map),
      positions_(positions),
      walls_(walls),
      barred_(map.stretches.items().size()),
      on_edge_(vertex_count()),
      slot_(vertex_count(), none) {
  double least = std::numeric_limits<double>::infinity();
  for (Node vertex = 0; vertex < vertex_count(); ++vertex) {
    for (const StreetMap::Stretch& stretch : map.stretches[vertex]) {
      const double apart = plain_distance(map.vertices[vertex], map.vertices[stretch.to]);
      if (apart > 0) least = std::min(least, stretch.length / apart);
    }
  }
  if (std::isfinite(least)) least_scale_ = least * (1 - 1e-6);
  std::size_t index = 0;
  for (Node vertex = 0; vertex < vertex_count() && walls.any(); ++vertex) {
    const Point place = map.vertices[vertex];
    on_edge_[vertex] = walls.edges != nullptr &&
                       walls.edges->first_touch({place, place}, SegmentIndex::Ends::included);
    for (const StreetMap::Stretch& stretch : map.stretches[vertex]) {
      barred_[index++] = walls.first_touch({place, map.vertices[stretch.to]}).has_value();
    }
  }
}

StreetSearch::Stop StreetSearch::stop_of(NodeId node) const {
  const Node foot = map_.foot[node];
  if (foot == none) return {node};
  const double length = map_.to_foot[node];
  if (length > 0 && on_edge_[foot]) return {node};
  if (walls_.first_touch({positions_[node], map_.vertices[foot]})) return {node};
  return {node, foot, length};
}

std::vector<Node> StreetSearch::components() const {
  UnionFind joined(vertex_count());
  for (Node vertex = 0; vertex < vertex_count(); ++vertex) {
    for (const StreetMap::Stretch& stretch : map_.stretches[vertex]) {
      if (!is_barred(stretch)) joined.unite(vertex, stretch.to);
    }
  }
  std::vector<Node> component(vertex_count());
  for (Node vertex = 0; vertex < vertex_count(); ++vertex) component[vertex] = joined.find(vertex);
  return component;
}

void StreetSearch::start(std::span<const Stop> sources, std::size_t labels) {
  for (const Reached& reached : reached_) slot_[reached.vertex] = none;
  reached_.clear();
  heap_.clear();
  labels_ = labels;
  for (std::uint32_t source = 0; source < sources.size(); ++source) {
    heap_.push_back({sources[source].to_foot, sources[source].foot, source});
  }
  std::ranges::make_heap(heap_, std::greater());
}

bool StreetSearch::settle(const Arrival& arrival) {
  if (!takes(arrival.vertex, arrival.source)) return false;
  std::uint32_t& slot = slot_[arrival.vertex];
  if (slot == none) {
    slot = static_cast<std::uint32_t>(reached_.size());
    reached_.push_back({arrival.vertex, arrival.previous});
    if (holders_.size() < reached_.size() * labels_) holders_.resize(2 * reached_.size() * labels_);
  }
  holders_[(slot * labels_) + reached_[slot].labels++] = arrival.source;
  return true;
}

std::vector<Point> StreetSearch::route(NodeId from, NodeId to) {
  const Stop source = stop_of(from);
  const Stop target = stop_of(to);
  if (source.foot == none || target.foot == none) return {};
  double reach = std::numeric_limits<double>::infinity();
  const auto stop_at_target = [&](std::uint32_t, Node vertex, double) {
    if (vertex == target.foot) reach = -reach;
  };
  spread({&source, 1}, 1, reach, stop_at_target, [&](Node vertex) {
    return least_scale_ * plain_distance(map_.vertices[vertex], map_.vertices[target.foot]);
  });
  if (slot_[target.foot] == none) return {};

  std::vector<Point> line = {positions_[to]};
  const Point start = on_map(positions_[from], map_.coordinates);
  for (Node vertex = target.foot; vertex != none; vertex = reached_[slot_[vertex]].previous) {
    const Point place = map_.vertices[vertex];
    const auto is_at = [&](Point other) {
      return same_point(place, seen_from(place, on_map(other, map_.coordinates), map_.coordinates));
    };
    if (!is_at(line.back()) && !is_at(start)) line.push_back(place);
  }
  line.push_back(positions_[from]);
  std::ranges::reverse(line);
  return line;
}

}  // namespace bridgeless
