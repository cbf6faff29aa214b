// Lengths in the plane and on the globe.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <span>
#include <string>

#include "bridgeless/network.hpp"

namespace bridgeless {

/// In the plane, or on the unit sphere, where a shorter chord is a shorter way round.
using Place = std::array<double, 3>;

/// Great-circle kilometres, or the coordinates' own unit. It serves to compare near distances.
double length_between(Point a, Point b, Coordinates coordinates);

/// The unit of all the lengths below; empty if it is not known.
std::string unit_of_length(const Network& network);
/// True lengths: every one that a user gives, reads or pays for is measured here.
double length_between(Point a, Point b, const Network& network);
double length_along(std::span<const Point> line, const Network& network);
Place place_of(Point point, const Network& network);
/// The length of `shape` or, if that is empty, of the straight line. NaN for an end with no place.
double length_of(const Network& network, const Link& link, std::span<const Point> shape);
/// The points that an edge passes between its nodes. A drawn end counts only if it is well away
/// from its node: one that misses it by a hair is that node.
std::span<const Point> bends_of(const Network& network, std::size_t edge);
/// A squared distance between places that is above that of every two points at most `length` apart.
double reach_beyond(double length, const Network& network);

/// The same place, with a longitude from -180 to 180.
inline Point on_map(Point point, Coordinates coordinates) {
  if (coordinates == Coordinates::geographic && std::abs(point.x) > 180) {
    point.x = std::remainder(point.x, 360);
  }
  return point;
}

/// The same place as `point`, on the short way round from `from`. Both are on the map.
inline Point seen_from(Point from, Point point, Coordinates coordinates) {
  if (coordinates == Coordinates::geographic && std::abs(point.x - from.x) > 180) {
    point.x += point.x > from.x ? -360 : 360;
  }
  return point;
}

}  // namespace bridgeless
