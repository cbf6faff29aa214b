#include "geometry/box_tree.hpp"

#include <bit>
#include <numbers>
#include <span>
#include <utility>

namespace bridgeless {

LocalMap::LocalMap(Point centre, Coordinates coordinates)
    : centre_(centre), wraps_(coordinates == Coordinates::geographic) {
  if (!wraps_) return;
  constexpr double radians_per_degree = std::numbers::pi / 180;
  constexpr double earth_radius_in_metres = 6371008.8;
  y_scale_ = earth_radius_in_metres * radians_per_degree;
  x_scale_ = y_scale_ * std::cos(centre.y * radians_per_degree);
}

double LocalMap::nearest_fraction(Point a, Point b) const {
  const double ax = x_scale_ * (a.x - x_near((a.x + b.x) / 2));
  const double ay = y_scale_ * (a.y - centre_.y);
  const double dx = x_scale_ * (b.x - a.x);
  const double dy = y_scale_ * (b.y - a.y);
  const double squared = dx * dx + dy * dy;
  return squared > 0 ? std::clamp(-(ax * dx + ay * dy) / squared, 0.0, 1.0) : 0;
}

double LocalMap::distance(Point a, Point b) const {
  const double along = nearest_fraction(a, b);
  return std::hypot(x_scale_ * (a.x - x_near((a.x + b.x) / 2) + along * (b.x - a.x)),
                    y_scale_ * (a.y - centre_.y + along * (b.y - a.y)));
}

BoxTree::BoxTree(std::vector<Item> items)
    : items_(std::move(items)),
      leaves_(std::bit_ceil(items_.size() / 12 + 1)),
      boxes_(2 * leaves_),
      left_(2 * leaves_) {
  for (std::size_t node = 1; node < 2 * leaves_ && !items_.empty(); ++node) {
    const std::size_t width = leaves_ / std::bit_floor(node);  // in leaves
    Item* const first = items_.data() + start_of(node * width);
    Item* const last = items_.data() + start_of((node + 1) * width);
    Box& box = boxes_[node] = first->box;
    for (const Item& item : std::span(first, last)) box = box.with(item.box);
    left_[node] = static_cast<std::uint32_t>(last - first);
    if (node >= leaves_) continue;
    const auto axis = box.high.x - box.low.x > box.high.y - box.low.y ? &Point::x : &Point::y;
    std::nth_element(first, items_.data() + start_of(node * width + width / 2), last,
                     [axis](const Item& a, const Item& b) {
                       return a.box.low.*axis + a.box.high.*axis <
                              b.box.low.*axis + b.box.high.*axis;
                     });
  }
}

}  // namespace bridgeless
