// A cache for many tests of lines from one point: the few dozen segments around that point, with
// bit sets that tell at once whose boxes a line's box meets. That is several times faster than a
// walk of the index.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "geometry/segment_index.hpp"

namespace bridgeless {

class SegmentWindow {
 public:
  SegmentWindow(const SegmentIndex& index, SegmentIndex::Ends ends) : index_(&index), ends_(ends) {}

  /// As `SegmentIndex::first_touch`, for a line whose ends are on the map.
  std::optional<Segment> first_touch(const Segment& line);

 private:
  /// One axis of the window, cut into slices. A bit stands for a segment.
  class Axis {
   public:
    void reset(double centre, double radius);
    void add(double a, double b, std::uint64_t bit);
    void finish();
    /// At least the segments that reach between `a` and `b`.
    std::uint64_t between(double a, double b) const;

   private:
    static constexpr std::size_t slices = 32;
    std::size_t slice_of(double value) const;

    double low_ = 0, scale_ = 0;
    /// By slice: the segments that start there or before, and those that end there or after.
    std::array<std::uint64_t, slices> started_{}, unended_{};
  };

  void move_to(const Segment& line);

  const SegmentIndex* index_;
  SegmentIndex::Ends ends_;
  Point centre_;
  /// Half the side of the next window, which follows the density of the segments.
  double radius_ = 0;
  /// Every segment that meets it is in the list, unless it is unknown.
  Box window_;
  std::array<Segment, 64> segments_;
  Axis x_, y_;
};

}  // namespace bridgeless
