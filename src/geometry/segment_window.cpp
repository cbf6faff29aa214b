#include "geometry/segment_window.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace bridgeless {

inline std::size_t SegmentWindow::Axis::slice_of(double value) const {
  return static_cast<int>(std::min(slices - 1.0, std::max(0.0, (value - low_) * scale_)));
}

void SegmentWindow::Axis::reset(double centre, double radius) {
  low_ = centre - radius;
  scale_ = slices / (2 * radius);
  started_ = unended_ = {};
}

inline void SegmentWindow::Axis::add(double a, double b, std::uint64_t bit) {
  started_[slice_of(std::min(a, b))] |= bit;
  unended_[slice_of(std::max(a, b))] |= bit;
}

void SegmentWindow::Axis::finish() {
  for (std::size_t slice = 1; slice < slices; ++slice) {
    started_[slice] |= started_[slice - 1];
    unended_[slices - 1 - slice] |= unended_[slices - slice];
  }
}

inline std::uint64_t SegmentWindow::Axis::between(double a, double b) const {
  return started_[slice_of(std::max(a, b))] & unended_[slice_of(std::min(a, b))];
}

void SegmentWindow::move_to(const Segment& line) {
  // In a mesh, about so many edges lie as near to a node as the eighth nearest that it sees.
  constexpr double usual_count = 30;
  centre_ = line.a;
  const double span = std::max(std::abs(line.b.x - centre_.x), std::abs(line.b.y - centre_.y));
  // Among few segments, one window serves many points.
  const auto holds = [&](double step) {
    const Point corner{centre_.x + step, centre_.y + step};
    return window_.meets({corner, corner});
  };
  if (holds(4 * span) && holds(-4 * span)) return;
  if (radius_ == 0) radius_ = span;
  window_ = {{centre_.x - radius_, centre_.y - radius_},
             {centre_.x + radius_, centre_.y + radius_}};
  x_.reset(centre_.x, radius_);
  y_.reset(centre_.y, radius_);
  std::size_t count = 0;
  const bool too_many = index_->any_in(window_, [&](const Segment& segment, std::uint32_t) {
    x_.add(segment.a.x, segment.b.x, std::uint64_t{1} << count);
    y_.add(segment.a.y, segment.b.y, std::uint64_t{1} << count);
    segments_[count++] = segment;
    return count == segments_.size();
  });
  x_.finish();
  y_.finish();
  if (too_many) window_ = {};
  radius_ *= std::sqrt(2 * usual_count / (usual_count + static_cast<double>(count)));
  radius_ = std::clamp(radius_, span / 1024, span * 1024);
}

std::optional<Segment> SegmentWindow::first_touch(const Segment& line) {
  const auto [a, b] = line;
  const bool wraps = index_->coordinates() == Coordinates::geographic &&
                     std::max({std::abs(a.x - b.x), std::abs(a.x), std::abs(b.x)}) >= 180;
  if (wraps || same_point(a, b)) return index_->first_touch(line, ends_);
  if (!same_point(a, centre_)) move_to(line);
  for (std::uint64_t near = x_.between(a.x, b.x) & y_.between(a.y, b.y); near != 0;
       near &= near - 1) {
    const Segment& segment = segments_[std::countr_zero(near)];
    if (SegmentIndex::touch(line, segment, ends_)) return segment;
  }
  return window_.meets({b, b}) ? std::nullopt : index_->first_touch(line, ends_);
}

}  // namespace bridgeless
