#include "geometry/edge_segments.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace bridgeless {
namespace {

/// Lines at more than about 15 degrees cross, and those that are near for less than this many times
/// the distance only meet.
constexpr double steepest_slope = 0.27, least_run = 4;

/// The part of `own`, as fractions of it, that `other` runs beside. Both are in a local plane.
std::optional<std::pair<double, double>> part_beside(Point own, Segment other, double within) {
  const double length = std::hypot(own.x, own.y);
  const auto turned = [&](Point p) {
    return Point{((p.x * own.x) + (p.y * own.y)) / length,
                 ((p.y * own.x) - (p.x * own.y)) / length};
  };
  Point a = turned(other.a), b = turned(other.b);
  if (a.x > b.x) std::swap(a, b);
  if (!(b.x > a.x) || std::abs(b.y - a.y) > steepest_slope * (b.x - a.x)) return std::nullopt;
  const double slope = (b.y - a.y) / (b.x - a.x);
  double from = std::max(a.x, 0.0), to = std::min(b.x, length);
  const double overlap = to - from;
  if (std::abs(a.y) > within || std::abs(b.y) > within) {
    if (slope == 0) return std::nullopt;
    const double one = a.x + ((within - a.y) / slope), two = a.x + ((-within - a.y) / slope);
    from = std::max(from, std::min(one, two));
    to = std::min(to, std::max(one, two));
  }
  // Two lines that leave a node at a sharp angle are near only for a small part of their way.
  if (!(to > from) || 4 * (to - from) < overlap) return std::nullopt;
  return std::pair(from / length, to / length);
}

}  // namespace

EdgeSegments::EdgeSegments(const Network& network) : index_(index(network)) {}

SegmentIndex EdgeSegments::index(const Network& network) {
  SegmentIndex::Builder builder(network.coordinates);
  std::vector<Point> line;
  for (std::uint32_t edge = 0; edge < network.edges.size(); ++edge) {
    const std::span<const Point> bends = bends_of(network, edge);
    line = {network.positions[network.edges[edge].source]};
    line.insert(line.end(), bends.begin(), bends.end());
    line.push_back(network.positions[network.edges[edge].target]);
    if (!line.front().known() || !line.back().known()) line.clear();
    double along = 0;
    for (std::size_t at = 1; at < line.size(); ++at) {
      const Point a = on_map(line[at - 1], network.coordinates);
      const Point b = seen_from(a, on_map(line[at], network.coordinates), network.coordinates);
      const double length = LocalMap(a, network.coordinates).distance(b);
      if (!(length > 0)) continue;
      builder.add({line[at - 1], line[at]}, static_cast<std::uint32_t>(pieces_.size()));
      pieces_.push_back({{a, b}, edge, along, length});
      along += length;
    }
    lines_.push_back(line);
    lengths_.push_back(along);
  }
  return SegmentIndex(std::move(builder));
}

std::vector<std::uint32_t> EdgeSegments::edges_by_place() const {
  std::vector<bool> listed(lengths_.size());
  std::vector<std::uint32_t> edges;
  for (const std::uint32_t id : index_.ids()) {
    const std::uint32_t edge = pieces_[id].edge;
    if (!listed[edge]) edges.push_back(edge);
    listed[edge] = true;
  }
  return edges;
}

std::optional<EdgeSegments::Foot> EdgeSegments::nearest(Point point) const {
  point = on_map(point, index_.coordinates());
  const auto id = index_.nearest(point, std::numeric_limits<double>::infinity(),
                                 [](std::uint32_t) { return true; });
  if (!id) return std::nullopt;
  const auto& [segment, edge, start, length] = pieces_[*id];
  const LocalMap from(point, index_.coordinates());
  return Foot{edge, start + (length * from.nearest_fraction(segment.a, segment.b)),
              from.distance(segment.a, segment.b)};
}

void EdgeSegments::add_runs(const Segment& other, double within, std::vector<Run>& runs) const {
  const Coordinates coordinates = index_.coordinates();
  const double poleward = std::abs(other.a.y) > std::abs(other.b.y) ? other.a.y : other.b.y;
  const Point unit = LocalMap({other.a.x, poleward}, coordinates).scale();
  index_.each_near(other, {within / unit.x, within / unit.y}, [&](std::uint32_t id) {
    const auto& [own, edge, start, length] = pieces_[id];
    const Point scale = LocalMap(own.a, coordinates).scale();
    const auto local = [&](Point p) {
      return Point{scale.x * (p.x - own.a.x), scale.y * (p.y - own.a.y)};
    };
    const Point a = seen_from(own.a, other.a, coordinates);
    const Point b{other.b.x + (a.x - other.a.x), other.b.y};
    if (const auto part = part_beside(local(own.b), {local(a), local(b)}, within)) {
      runs.push_back({edge, start + (length * part->first), start + (length * part->second)});
    }
  });
}

std::vector<EdgeSegments::Run> EdgeSegments::beside(std::span<const Point> line,
                                                    double within) const {
  const Coordinates coordinates = index_.coordinates();
  std::vector<Run> runs;
  for (std::size_t at = 1; at < line.size(); ++at) {
    if (!line[at - 1].known() || !line[at].known()) continue;
    const Point a = on_map(line[at - 1], coordinates);
    add_runs({a, seen_from(a, on_map(line[at], coordinates), coordinates)}, within, runs);
  }
  std::ranges::sort(runs, {}, [](const Run& run) { return std::pair(run.edge, run.from); });
  // On the outside of a bend, two runs lie a little apart.
  std::vector<Run> joined;
  for (const Run& run : runs) {
    if (joined.empty() || joined.back().edge != run.edge ||
        run.from > joined.back().to + (2 * within) + (1e-9 * lengths_[run.edge])) {
      joined.push_back(run);
    }
    joined.back().to = std::max(joined.back().to, run.to);
  }
  std::erase_if(joined, [&](const Run& run) {
    const double whole = lengths_[run.edge];
    return run.to - run.from < std::clamp(least_run * within, 1e-9 * whole, 0.95 * whole);
  });
  return joined;
}

}  // namespace bridgeless
