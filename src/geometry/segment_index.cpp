#include "geometry/segment_index.hpp"

namespace bridgeless {
namespace {

/// Whether a box lies wholly on one side of the line through a segment, with room for rounding.
bool lies_beside(const Segment& line, const Box& box) {
  const double dx = line.b.x - line.a.x;
  const double dy = line.b.y - line.a.y;
  const double y1 = dx * (box.low.y - line.a.y), y2 = dx * (box.high.y - line.a.y);
  const double x1 = dy * (box.low.x - line.a.x), x2 = dy * (box.high.x - line.a.x);
  const auto exceeds = [](double a, double b) { return a - b > 0x1p-50 * std::abs(a + b); };
  return exceeds(std::min(y1, y2), std::max(x1, x2)) || exceeds(std::min(x1, x2), std::max(y1, y2));
}

}  // namespace

void SegmentIndex::Builder::add(const Segment& segment, std::uint32_t id) {
  any_copy(segment, coordinates_, [&](const Segment& copy, double) {
    const bool falls = (copy.a.x < copy.b.x) != (copy.a.y < copy.b.y);
    items_.push_back({Box::around(copy.a, copy.b), (2 * id) + (falls ? 1 : 0)});
    return false;
  });
}

std::optional<Segment> SegmentIndex::first_touch(const Segment& line, Ends ends) const {
  std::optional<Segment> touched;
  if (ends == Ends::spared && same_point(line.a, line.b)) return touched;
  any_copy(line, coordinates_, [&](const Segment& copy, double shift) {
    const Box around = Box::around(copy.a, copy.b);
    const LocalMap from(copy.a, Coordinates::planar);
    const auto size = [](const Box& box) {
      return box.high.x - box.low.x + box.high.y - box.low.y;
    };
    const auto may_touch = [&](const Box& box) {
      return around.meets(box) && (size(box) > size(around) || !lies_beside(copy, box));
    };
    return tree_.walk(
        may_touch, [&](const Box& box) { return from.squared_distance(box); },
        [&](const BoxTree::Item& item) {
          const Segment other = segment_of(item);
          if (!touch(copy, other, ends)) return false;
          touched = {{other.a.x - shift, other.a.y}, {other.b.x - shift, other.b.y}};
          return true;
        });
  });
  return touched;
}

void SegmentIndex::each_near(const Segment& line, Point margin,
                             const std::function<void(std::uint32_t)>& visit) const {
  any_copy(line, coordinates_, [&](const Segment& copy, double) {
    const Box around = Box::around(copy.a, copy.b);
    const auto is_near = [&](const Box& box) {
      const Box wider{{box.low.x - margin.x, box.low.y - margin.y},
                      {box.high.x + margin.x, box.high.y + margin.y}};
      return around.meets(wider) && !lies_beside(copy, wider);
    };
    return tree_.walk(
        is_near, [](const Box&) { return 0; },
        [&](const BoxTree::Item& item) {
          visit(item.id / 2);
          return false;
        });
  });
}

bool SegmentIndex::touches(std::span<const Point> line, Ends ends) const {
  for (std::size_t at = 1; at < line.size(); ++at) {
    if (first_touch({line[at - 1], line[at]}, ends)) return true;
    const bool bend = at + 1 < line.size();
    if (bend && first_touch({line[at], line[at]}, Ends::included)) return true;
  }
  return false;
}

std::vector<std::uint32_t> SegmentIndex::ids() const {
  std::vector<std::uint32_t> ids;
  ids.reserve(tree_.items().size());
  for (const BoxTree::Item& item : tree_.items()) ids.push_back(item.id / 2);
  return ids;
}

SegmentIndex index_edges(const Network& network) {
  SegmentIndex::Builder builder(network.coordinates);
  for (std::size_t edge = 0; edge < network.edges.size(); ++edge) {
    Point last = network.positions[network.edges[edge].source];
    const auto go_to = [&](Point next) {
      if (last.known() && next.known() && !same_point(last, next)) builder.add({last, next});
      last = next;
    };
    for (const Point bend : bends_of(network, edge)) go_to(bend);
    go_to(network.positions[network.edges[edge].target]);
  }
  return SegmentIndex(std::move(builder));
}

}  // namespace bridgeless
