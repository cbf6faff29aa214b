#include "geometry/obstacles.hpp"

#include <cmath>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace bridgeless {
namespace {

SegmentIndex index_outlines(const Geometry& geometry, Coordinates coordinates) {
  SegmentIndex::Builder builder(coordinates);
  std::uint32_t id = 0;
  for (std::uint32_t part = 0; part < geometry.parts.size(); ++part) {
    const Geometry::Kind kind = geometry.parts[part].kind;
    if (kind != Geometry::Kind::hole) id = part;
    const std::span<const Point> shape = geometry.shapes[part];
    if (shape.size() == 1) builder.add({shape[0], shape[0]}, id);
    for (std::size_t at = 1; at < shape.size(); ++at) {
      Point from = shape[at - 1];
      const Point to = shape[at];
      // The side of a polygon that runs from -180 to 180 goes all the way round, in thirds.
      const bool circles = coordinates == Coordinates::geographic && kind != Geometry::Kind::line &&
                           std::abs(to.x - from.x) == 360;
      for (int thirds = 3; circles && thirds > 1; --thirds) {
        const Point next{from.x + ((to.x - from.x) / thirds), from.y + ((to.y - from.y) / thirds)};
        builder.add({std::exchange(from, next), next}, id);
      }
      builder.add({from, to}, id);
    }
  }
  return SegmentIndex(std::move(builder));
}

BoxTree index_polygons(const Geometry& geometry, Coordinates coordinates) {
  std::vector<BoxTree::Item> items;
  for (std::uint32_t part = 0; part < geometry.parts.size(); ++part) {
    const std::span<const Point> ring = geometry.shapes[part];
    if (geometry.parts[part].kind != Geometry::Kind::ring || ring.empty()) continue;
    Box box{ring[0], ring[0]};
    for (const Point point : ring) box = box.with({point, point});
    if (coordinates == Coordinates::geographic &&
        (box.high.x - box.low.x > 180 || box.high.x > 180 || box.low.x < -180)) {
      box.low.x = -180;
      box.high.x = 180;
    }
    items.push_back({box, part});
  }
  return BoxTree(std::move(items));
}

}  // namespace

Obstacles::Obstacles(const Geometry& geometry, Coordinates coordinates)
    : outlines_(index_outlines(geometry, coordinates)),
      polygons_(index_polygons(geometry, coordinates)) {}

bool Obstacles::covers(Point point) const {
  point = on_map(point, outlines_.coordinates());
  if (outlines_.first_touch({point, point}, SegmentIndex::Ends::included)) return true;
  // Inside, a ray to the north crosses an odd number of sides.
  const auto holds_point = [&](const BoxTree::Item& polygon) {
    bool inside = false;
    outlines_.each_in(
        {point, {point.x, polygon.box.high.y}}, [&](const Segment& side, std::uint32_t id) {
          const bool spans = side.a.x <= point.x && point.x < side.b.x;
          inside ^= id == polygon.id && spans && orientation(side.a, side.b, point) < 0;
        });
    return inside;
  };
  return polygons_.walk([&](const Box& box) { return box.meets({point, point}); },
                        [](const Box&) { return 0; }, holds_point);
}

}  // namespace bridgeless
