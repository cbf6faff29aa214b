// What can be reached from one point by a straight line. Each wall that a line runs into is kept as
// a shadow, and a box that lies wholly in shadows need not be searched. So a node that is walled in
// costs a few walls, and not a test of every other node.
//
// A point is in sight only by the exact test. Shadows are in floating point, so they may also hide
// a point whose line passes the end of a wall within rounding error.
#pragma once

#include <optional>
#include <vector>

#include "bridgeless/network.hpp"
#include "geometry/box_tree.hpp"
#include "geometry/obstacles.hpp"
#include "geometry/segment_index.hpp"
#include "geometry/segment_window.hpp"

namespace bridgeless {

/// What is in the way of a link. Either may be null.
struct Walls {
  /// A link may touch these with its ends only.
  const SegmentIndex* edges = nullptr;
  const Obstacles* obstacles = nullptr;

  bool any() const { return edges != nullptr || obstacles != nullptr; }
  std::optional<Segment> first_touch(const Segment& line) const;
};

/// All points and boxes are on the map.
class Sight {
 public:
  Sight(Walls walls, Coordinates coordinates);

  void stand_at(Point eye) {
    eye_ = eye;
    shadows_.clear();
  }
  bool sees(Point point);
  /// True only if no point of the box is in sight.
  bool hides(const Box& box) const;

 private:
  /// A wall as seen from the eye, with `last` anticlockwise of `first`. For a wall that is seen end
  /// on, both are its far end.
  struct Shadow {
    Point first, last;
    double farthest_squared = 0;
    /// A point p is behind the wall if `normal` · p exceeds `offset`, which is zero if it is end
    /// on.
    Point normal;
    double offset = 0;

    bool covers(Point direction) const;
    bool is_before(const Box& box, double nearest_squared) const;
  };

  Point from_eye(Point point) const { return {point.x - eye_.x, point.y - eye_.y}; }
  void add_shadow(const Segment& wall, Point towards);
  bool in_shadow(const Box& box) const;

  std::vector<SegmentWindow> walls_;
  Coordinates coordinates_;
  Point eye_;
  std::vector<Shadow> shadows_;
};

}  // namespace bridgeless
