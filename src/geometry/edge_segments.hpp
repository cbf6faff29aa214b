// The edges as they are drawn, for finding where on one a point lies, or a line runs beside it.
// Distances are those of `LocalMap`.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "geometry/segment_index.hpp"

namespace bridgeless {

class EdgeSegments {
 public:
  /// The network has positions. O(n log n).
  explicit EdgeSegments(const Network& network);

  /// From the source to the target; empty if one has no position.
  std::span<const Point> line(std::size_t edge) const { return lines_[edge]; }
  double length(std::size_t edge) const { return lengths_[edge]; }
  /// The edges that have a length, near ones together. Searches in this order stay in the cache.
  std::vector<std::uint32_t> edges_by_place() const;

  struct Foot {
    std::uint32_t edge = 0;
    /// From the edge's source, and from the point.
    double along = 0, distance = 0;
  };
  std::optional<Foot> nearest(Point point) const;

  /// A part of an edge, by the distances from its source.
  struct Run {
    std::uint32_t edge = 0;
    double from = 0, to = 0;
  };
  /// Where `line` runs beside the edges, no more than `within` from them. Lines that only meet or
  /// cross do not. The runs are in order, and those of one edge are apart.
  std::vector<Run> beside(std::span<const Point> line, double within) const;

 private:
  struct Piece {
    Segment segment;
    std::uint32_t edge = 0;
    double start = 0, length = 0;
  };
  SegmentIndex index(const Network& network);
  void add_runs(const Segment& other, double within, std::vector<Run>& runs) const;

  Shapes lines_;
  std::vector<double> lengths_;
  std::vector<Piece> pieces_;
  SegmentIndex index_;
};

}  // namespace bridgeless
