// Lines, such as streets, as a graph that a network's nodes hang on.
//
// Lines are joined wherever they touch or cross, and a loose end is joined to the nearest line
// within `snap`. Each node gets a foot: the nearest point of the nearest line. O(n log n) and the
// crossings.
#pragma once

#include <vector>

#include "bridgeless/network.hpp"
#include "graph/buckets.hpp"
#include "graph/ids.hpp"

namespace bridgeless {

struct StreetMap {
  /// A straight stretch to another vertex. Each is listed from both ends.
  struct Stretch {
    Node to = 0;
    double length = 0;
  };

  Coordinates coordinates = Coordinates::planar;
  /// Near ones have near numbers, and no two are at one place.
  std::vector<Point> vertices;
  Buckets<Stretch> stretches;
  /// By network node: its foot, or `none` if it has no position or there is no line.
  std::vector<Node> foot;
  /// By network node: the length of the way to its foot.
  std::vector<double> to_foot;
  /// Whether some stretches count for more than their length, so that ways go round them.
  bool shuns = false;
};

/// `snap` is in metres for longitude and latitude.
StreetMap map_streets(const Shapes& lines, double snap, const Network& network);

}  // namespace bridgeless
