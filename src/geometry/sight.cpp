#include "geometry/sight.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace bridgeless {
namespace {

double cross_product(Point a, Point b) { return (a.x * b.y) - (a.y * b.x); }
double dot_product(Point a, Point b) { return (a.x * b.x) + (a.y * b.y); }

/// A shadow starts this much behind its wall, so that it never holds a node that lies on the wall.
constexpr double behind_wall = 1 + 1e-6;

/// The corners at which a box starts and ends, anticlockwise, as seen from the origin outside it.
Segment outer_corners(const Box& box) {
  const auto [low, high] = box;
  const bool east = low.x > 0, west = high.x < 0, north = low.y > 0, south = high.y < 0;
  return {{north   ? high.x
           : south ? low.x
           : east  ? low.x
                   : high.x,
           east    ? low.y
           : west  ? high.y
           : north ? low.y
                   : high.y},
          {north   ? low.x
           : south ? high.x
           : east  ? low.x
                   : high.x,
           east    ? high.y
           : west  ? low.y
           : north ? low.y
                   : high.y}};
}

}  // namespace

std::optional<Segment> Walls::first_touch(const Segment& line) const {
  using enum SegmentIndex::Ends;
  const auto edge = edges != nullptr ? edges->first_touch(line, spared) : std::nullopt;
  return edge || obstacles == nullptr ? edge : obstacles->outlines().first_touch(line, included);
}

inline bool Sight::Shadow::covers(Point direction) const {
  return std::min(cross_product(first, direction), cross_product(direction, last)) >= 0 &&
         (offset > 0 || dot_product(first, direction) > 0);
}

inline bool Sight::Shadow::is_before(const Box& box, double nearest_squared) const {
  if (nearest_squared > farthest_squared) return true;
  const Point corner{normal.x > 0 ? box.low.x : box.high.x, normal.y > 0 ? box.low.y : box.high.y};
  return dot_product(normal, corner) > offset;
}

Sight::Sight(Walls walls, Coordinates coordinates) : coordinates_(coordinates) {
  using enum SegmentIndex::Ends;
  if (walls.edges != nullptr) walls_.emplace_back(*walls.edges, spared);
  if (walls.obstacles != nullptr) walls_.emplace_back(walls.obstacles->outlines(), included);
}

bool Sight::sees(Point point) {
  const Point towards = from_eye(seen_from(eye_, point, coordinates_));
  const double squared = dot_product(towards, towards);
  for (const Shadow& shadow : shadows_) {
    if (shadow.covers(towards) && shadow.is_before({towards, towards}, squared)) return false;
  }
  for (SegmentWindow& window : walls_) {
    if (const std::optional<Segment> wall = window.first_touch({eye_, point})) {
      add_shadow(*wall, towards);
      return false;
    }
  }
  return true;
}

void Sight::add_shadow(const Segment& wall, Point towards) {
  Point first = from_eye(wall.a);
  Point last = from_eye(wall.b);
  if (cross_product(first, last) < 0) std::swap(first, last);
  const double area = cross_product(first, last);
  Point normal{last.y - first.y, first.x - last.x};
  if (area == 0) {
    first = last = dot_product(first, towards) > dot_product(last, towards) ? first : last;
    normal = {0, 0};
  }
  const double farthest = std::max(dot_product(first, first), dot_product(last, last));
  // Nearly end on, rounding decides which side of the wall a point is, and only distance can tell.
  if (area < 1e-8 * farthest) normal = {0, 0};
  shadows_.push_back({first, last, farthest * behind_wall, normal, area * behind_wall});
}

bool Sight::hides(const Box& box) const {
  if (shadows_.empty()) return false;
  const Box seen{from_eye(box.low), from_eye(box.high)};
  if (coordinates_ == Coordinates::planar) return in_shadow(seen);
  // Each part of the box is seen the short way round.
  for (auto turns = static_cast<int>(std::ceil((-180 - seen.high.x) / 360));
       seen.low.x + (360 * turns) <= 180; ++turns) {
    const double shift = 360 * turns;
    if (!in_shadow({{std::max(seen.low.x + shift, -180.0), seen.low.y},
                    {std::min(seen.high.x + shift, 180.0), seen.high.y}})) {
      return false;
    }
  }
  return true;
}

bool Sight::in_shadow(const Box& box) const {
  const Point nearest{std::clamp(0.0, box.low.x, box.high.x),
                      std::clamp(0.0, box.low.y, box.high.y)};
  const double squared = dot_product(nearest, nearest);
  if (squared == 0) return false;
  // Turn from one outer corner to the other, from shadow to shadow.
  auto [reached, end] = outer_corners(box);
  for (std::size_t turns = 0; turns < shadows_.size(); ++turns) {
    bool turned = false;
    for (const Shadow& shadow : shadows_) {
      if (!shadow.covers(reached) || !shadow.is_before(box, squared)) continue;
      if (shadow.covers(end)) return true;
      if (cross_product(reached, shadow.last) <= 0) continue;
      reached = shadow.last;
      turned = true;
    }
    if (!turned) break;
  }
  return false;
}

}  // namespace bridgeless
