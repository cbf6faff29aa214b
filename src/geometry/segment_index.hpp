// Segments on a map, for finding those that a line runs into. In longitude and latitude a segment
// is straight in degrees, as GeoJSON has it, and goes the short way round. One that reaches
// longitude 180 is held twice, once from each side, so that the map has no edge there.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "bridgeless/network.hpp"
#include "geometry/box_tree.hpp"
#include "geometry/distance.hpp"
#include "geometry/predicates.hpp"

namespace bridgeless {

/// Calls `visit(copy, shift)` for the one or two copies of a segment, until it returns true. The
/// first copy starts on the map, and the second lies `shift` degrees from it.
template <class Visit>
bool any_copy(Segment segment, Coordinates coordinates, const Visit& visit) {
  const Point a = on_map(segment.a, coordinates);
  const Point b = on_map(segment.b, coordinates);
  const Point end = seen_from(a, b, coordinates);
  if (visit(Segment{a, end}, 0.0)) return true;
  const double outer = std::abs(end.x) >= 180 ? end.x : a.x;
  if (coordinates == Coordinates::planar || std::abs(outer) < 180) return false;
  const double shift = outer > 0 ? -360 : 360;
  // An end that the first copy has moved comes back exactly.
  return visit(Segment{{a.x + shift, a.y}, end.x == b.x ? Point{b.x + shift, b.y} : b}, shift);
}

class SegmentIndex {
 public:
  class Builder {
   public:
    explicit Builder(Coordinates coordinates) : coordinates_(coordinates) {}
    /// `id` is below 2³¹.
    void add(const Segment& segment, std::uint32_t id = 0);

   private:
    friend SegmentIndex;
    Coordinates coordinates_;
    std::vector<BoxTree::Item> items_;
  };

  explicit SegmentIndex(Builder builder)
      : coordinates_(builder.coordinates_), tree_(std::move(builder.items_)) {}

  Coordinates coordinates() const { return coordinates_; }

  /// Whether the two ends of a line count when it is tested.
  enum class Ends { spared, included };
  static bool touch(const Segment& line, const Segment& other, Ends ends) {
    return ends == Ends::spared ? touches_between_ends(line, other) : segments_touch(line, other);
  }

  /// A segment that `line` touches, on the same side of longitude 180 as its start. It is usually
  /// the nearest to that start.
  std::optional<Segment> first_touch(const Segment& line, Ends ends) const;
  /// The same test for a line with bends.
  bool touches(std::span<const Point> line, Ends ends) const;

  /// Calls `visit(segment, id)` for the copies whose boxes meet `box`, until it returns true, and
  /// tells whether it did. A copy runs from west to east.
  template <class Visit>
  bool any_in(const Box& box, const Visit& visit) const {
    return tree_.walk(
        [&](const Box& other) { return box.meets(other); }, [](const Box&) { return 0; },
        [&](const BoxTree::Item& item) { return visit(segment_of(item), item.id / 2); });
  }
  template <class Visit>
  void each_in(const Box& box, const Visit& visit) const {
    any_in(box, [&](const Segment& segment, std::uint32_t id) {
      visit(segment, id);
      return false;
    });
  }

  /// Calls `visit(id)` for the segments that come within `margin` of `line`, in x and in y, and for
  /// some others. One with two copies may come twice.
  void each_near(const Segment& line, Point margin,
                 const std::function<void(std::uint32_t)>& visit) const;

  /// The id of the nearest segment that is `allowed` and within `radius`, in the unit of
  /// `LocalMap`.
  template <class Allowed>
  std::optional<std::uint32_t> nearest(Point point, double radius, const Allowed& allowed) const {
    const LocalMap from(point, coordinates_);
    std::optional<std::uint32_t> best;
    const auto rank = [&](const Box& box) { return from.squared_distance(box); };
    tree_.walk([&](const Box& box) { return rank(box) <= radius * radius; }, rank,
               [&](const BoxTree::Item& item) {
                 const auto [a, b] = segment_of(item);
                 const double distance = from.distance(a, b);
                 if (distance > radius || !allowed(item.id / 2)) return false;
                 best = item.id / 2;
                 radius = distance;
                 return distance == 0;
               });
    return best;
  }

  /// The ids, near ones together. That of a segment with two copies comes twice.
  std::vector<std::uint32_t> ids() const;

 private:
  /// A segment is a diagonal of its box, and the lowest bit of the item's id tells which.
  static Segment segment_of(const BoxTree::Item& item) {
    const auto [low, high] = item.box;
    return item.id % 2 == 0 ? Segment{low, high} : Segment{{low.x, high.y}, {high.x, low.y}};
  }

  Coordinates coordinates_;
  BoxTree tree_;
};

/// The edges as they are drawn: from node to node, through their bends.
SegmentIndex index_edges(const Network& network);

}  // namespace bridgeless
