// What a proposed link has to keep to. By default, nothing.
#pragma once

#include <limits>
#include <memory>
#include <span>
#include <vector>

#include "bridgeless/network.hpp"
#include "candidates/parting.hpp"
#include "geometry/obstacles.hpp"
#include "geometry/segment_index.hpp"
#include "geometry/sight.hpp"
#include "geometry/street_map.hpp"
#include "graph/ids.hpp"

namespace bridgeless {

inline constexpr double any_length = std::numeric_limits<double>::infinity();

/// The large parts are shared, so that a copy with one rule less is cheap.
struct Rules {
  /// Empty, or by node. Both ends are in one zone, which is not `none`.
  std::vector<Node> zone;
  /// No link ends at these. Ascending.
  std::vector<NodeId> avoided;
  /// No link joins these pairs.
  std::vector<Edge> forbidden;
  double max_length = any_length;
  /// The edges as drawn, if no link may cross them.
  std::shared_ptr<const SegmentIndex> edges;
  std::shared_ptr<const Obstacles> obstacles;
  /// If set, a link is the shortest way along these that keeps to the other rules.
  std::shared_ptr<const StreetMap> streets;
  /// If set, it says which nodes a failure parts, in place of the scope.
  std::shared_ptr<const Parting> parting;

  Walls walls() const { return {edges.get(), obstacles.get()}; }
  /// Whether one link keeps to the rules. `shape` is its route, or empty for a straight line.
  /// O(forbidden pairs).
  bool allow(const Network& network, const Link& link, std::span<const Point> shape,
             double length) const;
};

}  // namespace bridgeless
