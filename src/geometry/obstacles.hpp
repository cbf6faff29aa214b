// Points, lines and polygons that a link must not touch. A link that touches no outline and starts
// outside every polygon stays outside, so only nodes are ever tested against the insides.
#pragma once

#include "bridgeless/network.hpp"
#include "bridgeless/table.hpp"
#include "geometry/box_tree.hpp"
#include "geometry/segment_index.hpp"

namespace bridgeless {

class Obstacles {
 public:
  Obstacles(const Geometry& geometry, Coordinates coordinates);

  const SegmentIndex& outlines() const { return outlines_; }
  /// Whether a point lies on an outline or in a polygon. A hole is outside.
  bool covers(Point point) const;

 private:
  /// A segment's id is the part that is its polygon's ring, or its own part if it is in none.
  SegmentIndex outlines_;
  BoxTree polygons_;
};

}  // namespace bridgeless
