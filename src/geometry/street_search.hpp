// Shortest ways between a network's nodes along the streets, around any walls. A way runs straight
// from a node to its foot, along stretches to the other's foot, and straight to that node.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <tuple>
#include <vector>

#include "bridgeless/network.hpp"
#include "geometry/sight.hpp"
#include "geometry/street_map.hpp"

namespace bridgeless {

class StreetSearch {
 public:
  /// A node that can reach the streets.
  struct Stop {
    NodeId node = 0;
    Node foot = none;
    double to_foot = 0;
  };

  struct NoPotential {
    double operator()(Node /*vertex*/) const { return 0; }
  };

  StreetSearch(const StreetMap& map, std::span<const Point> positions, Walls walls);

  std::size_t vertex_count() const { return map_.vertices.size(); }
  /// Its foot is `none` if the node has none, or a wall is in the way.
  Stop stop_of(NodeId node) const;
  /// By vertex: a number that those share which stretches join.
  std::vector<Node> components() const;

  /// Dijkstra's search from all `sources` at once, in which each vertex keeps its `labels` nearest.
  /// Calls `visit(source, vertex, distance)` for each of those below `reach`, nearest first, with
  /// the source's place in `sources`. `visit` may lower `reach`. A `potential` by vertex adds its
  /// rise along the way to the distances, which makes it A*.
  template <class Visit, class Potential = NoPotential>
  void spread(std::span<const Stop> sources, std::size_t labels, const double& reach,
              const Visit& visit, const Potential& potential = {}) {
    start(sources, labels);
    while (!heap_.empty() && heap_.front().distance < reach) {
      std::ranges::pop_heap(heap_, std::greater());
      const Arrival arrival = heap_.back();
      heap_.pop_back();
      if (!settle(arrival)) continue;
      visit(arrival.source, arrival.vertex, arrival.distance);
      const Stop& source = sources[arrival.source];
      if (on_edge_[arrival.vertex] && arrival.vertex != source.foot) continue;
      const double here = arrival.distance - potential(arrival.vertex);
      for (const StreetMap::Stretch& stretch : map_.stretches[arrival.vertex]) {
        const double distance = here + stretch.length + potential(stretch.to);
        if (distance >= reach || is_barred(stretch) || !takes(stretch.to, arrival.source)) continue;
        heap_.push_back({distance, stretch.to, arrival.source, arrival.vertex});
        std::ranges::push_heap(heap_, std::greater());
      }
    }
  }

  /// Whether the last search gave a vertex all the labels that it could keep.
  bool is_full(Node vertex) const { return slot_[vertex] != none && held(vertex) == labels_; }

  /// The whole line from one node to the other; empty if there is no way.
  std::vector<Point> route(NodeId from, NodeId to);

 private:
  struct Arrival {
    double distance = 0;
    Node vertex = 0;
    std::uint32_t source = 0;
    Node previous = none;
    bool operator>(const Arrival& other) const {
      return std::tie(distance, vertex, source) >
             std::tie(other.distance, other.vertex, other.source);
    }
  };
  /// A vertex that the search has come to.
  struct Reached {
    Node vertex = 0;
    /// On the way from its nearest source.
    Node previous = none;
    std::uint32_t labels = 0;
  };

  void start(std::span<const Stop> sources, std::size_t labels);
  bool settle(const Arrival& arrival);
  std::size_t held(Node vertex) const { return reached_[slot_[vertex]].labels; }
  bool takes(Node vertex, std::uint32_t source) const {
    if (slot_[vertex] == none) return true;
    const auto holders = std::span(holders_).subspan(slot_[vertex] * labels_, held(vertex));
    return holders.size() < labels_ && std::ranges::find(holders, source) == holders.end();
  }
  bool is_barred(const StreetMap::Stretch& stretch) const {
    return barred_[&stretch - map_.stretches.items().data()];
  }

  const StreetMap& map_;
  std::span<const Point> positions_;
  Walls walls_;
  /// By stretch: it runs into a wall. By vertex: it lies on an edge, so a way may only end there.
  std::vector<bool> barred_;
  std::vector<bool> on_edge_;
  /// No stretch is shorter than this times the distance of its ends, in the map's own numbers.
  double least_scale_ = 0;

  std::size_t labels_ = 1;
  std::vector<Arrival> heap_;
  /// By vertex: its place in `reached_`, or `none`. Each place has `labels_` entries in `holders_`.
  std::vector<std::uint32_t> slot_;
  std::vector<Reached> reached_;
  std::vector<std::uint32_t> holders_;
};

}  // namespace bridgeless
