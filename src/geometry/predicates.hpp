// Exact tests on points and segments in the plane. The sign of a determinant is taken from floating
// point where its error bound allows, and otherwise from an exact sum, after Shewchuk, "Adaptive
// precision floating-point arithmetic and fast robust geometric predicates" (1997). They are exact
// unless a product of two coordinates overflows or underflows.
#pragma once

#include <cmath>

#include "bridgeless/network.hpp"

namespace bridgeless {

struct Segment {
  Point a, b;
};

inline bool same_point(Point a, Point b) { return a.x == b.x && a.y == b.y; }

int exact_orientation(Point a, Point b, Point c);

/// 1 if `c` lies to the left of the line from `a` to `b`, -1 if to its right, and 0 if on it.
inline int orientation(Point a, Point b, Point c) {
  const double left = (b.x - a.x) * (c.y - a.y);
  const double right = (b.y - a.y) * (c.x - a.x);
  const double error = 0x1p-51 * (std::abs(left) + std::abs(right));
  if (std::abs(left - right) > error) return left > right ? 1 : -1;
  return error == 0 || same_point(b, c) ? 0 : exact_orientation(a, b, c);
}

/// Whether they have any point in common.
bool segments_touch(const Segment& one, const Segment& other);
/// Whether `other` has a point in common with `link`, apart from the two ends of `link`.
bool touches_between_ends(const Segment& link, const Segment& other);
/// Whether they have just one point in common, which is an end of neither.
bool segments_cross(const Segment& one, const Segment& other);

}  // namespace bridgeless
