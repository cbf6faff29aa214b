#include "geometry/street_map.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <limits>
#include <span>
#include <tuple>
#include <utility>

#include "geometry/segment_index.hpp"

namespace bridgeless {
namespace {

/// Numbers places in the order in which they come. Open addressing, for at most `most` places.
class PlaceNumbers {
 public:
  PlaceNumbers(std::vector<Point>& places, std::size_t most)
      : places_(places), slots_(std::bit_ceil(most + (most / 2) + 2), none) {}

  Node operator()(Point place) {
    const auto mixed = [](std::uint64_t bits) {
      return (bits ^ (bits >> 32)) * 0x9e3779b97f4a7c15;
    };
    const auto bits = [](double value) { return std::bit_cast<std::uint64_t>(value + 0.0); };
    std::size_t slot = mixed(mixed(bits(place.x)) + bits(place.y)) >> 32;
    for (;; ++slot) {
      Node& number = slots_[slot & (slots_.size() - 1)];
      if (number == none) {
        number = static_cast<Node>(places_.size());
        places_.push_back(place);
      }
      if (same_point(places_[number], place)) return number;
    }
  }

 private:
  std::vector<Point>& places_;
  std::vector<Node> slots_;
};

/// Finds the points at which segments have to be cut, and then cuts them.
class StreetCutter {
 public:
  StreetCutter(const Shapes& lines, Coordinates coordinates)
      : coordinates_(coordinates), segments_(segments_of(lines)), index_(index_segments()) {
    // From here on segments go by their rank in the index, which keeps near ones together.
    rank_.assign(segments_.size(), none);
    std::vector<Segment> ranked;
    for (const std::uint32_t id : index_.ids()) {
      if (rank_[id] != none) continue;
      rank_[id] = static_cast<std::uint32_t>(ranked.size());
      ranked.push_back(segments_[id]);
    }
    segments_ = std::move(ranked);
  }

  void join_lines(double snap) {
    for (std::uint32_t own = 0; own < segments_.size(); ++own) {
      const Segment segment = segments_[own];
      bool start_loose = true, end_loose = true;
      any_copy(segment, coordinates_, [&](const Segment& copy, double) {
        index_.each_in(Box::around(copy.a, copy.b), [&](const Segment& other, std::uint32_t id) {
          if (rank_[id] == own) return;
          const auto lies_on_other = [&](Point end, Point place) {
            if (same_point(end, other.a) || same_point(end, other.b)) return true;
            if (!segments_touch({end, end}, other)) return false;
            cut(rank_[id], place);
            return true;
          };
          start_loose &= !lies_on_other(copy.a, segment.a);
          end_loose &= !lies_on_other(copy.b, segment.b);
          if (rank_[id] > own && segments_cross(copy, other)) cut_both(own, copy, rank_[id], other);
        });
        return false;
      });
      if (start_loose) tie_loose_end(own, segment.a, snap);
      if (end_loose) tie_loose_end(own, segment.b, snap);
    }
  }

  /// The nearest point on a line. It is `place` itself if that lies on one but for rounding.
  Point add_foot(Point place) {
    place = canonical(place);
    const auto id = index_.nearest(place, std::numeric_limits<double>::infinity(),
                                   [](std::uint32_t) { return true; });
    if (!id) return {};
    const auto [a, b] = segments_[rank_[*id]];
    Point foot = nearest_on(rank_[*id], place);
    if (length_between(foot, place, coordinates_) <= 1e-7 * length_between(a, b, coordinates_)) {
      foot = place;
    }
    cut_with_copies(rank_[*id], foot);
    return foot;
  }

  StreetMap finish(std::span<const Point> feet, const Network& network) {
    StreetMap map{.coordinates = coordinates_};
    PlaceNumbers number(map.vertices, (2 * segments_.size()) + cuts_.size());
    Buckets<Cut> cuts(segments_.size(), [&](const auto& put) {
      for (const Cut& cut : cuts_) put(cut.segment, cut);
    });
    std::vector<Link> stretches;
    const auto add = [&](Node from, Point place) {
      const Node to = number(place);
      if (from != to) {
        stretches.push_back({from, to, length_between(map.vertices[from], place, network)});
      }
      return to;
    };
    for (std::size_t segment = 0; segment < segments_.size(); ++segment) {
      std::ranges::sort(cuts[segment], {}, [](const Cut& cut) {
        return std::tuple(cut.fraction, cut.place.x, cut.place.y);
      });
      Node last = number(segments_[segment].a);
      for (const Cut& cut : cuts[segment]) last = add(last, cut.place);
      add(last, segments_[segment].b);
    }
    for (const Segment& tie : ties_) add(number(tie.a), tie.b);
    for (NodeId node = 0; node < feet.size(); ++node) {
      const bool known = feet[node].known();
      map.foot.push_back(known ? number(feet[node]) : none);
      map.to_foot.push_back(
          known ? length_between(network.positions[node], map.vertices[map.foot[node]], network)
                : 0);
    }
    map.stretches = {map.vertices.size(), [&](const auto& put) {
                       for (const auto [a, b, length] : stretches) {
                         put(a, {b, length});
                         put(b, {a, length});
                       }
                     }};
    return map;
  }

 private:
  struct Cut {
    std::uint32_t segment = 0;
    double fraction = 0;
    Point place;
  };

  /// One spelling for each place, so that equal places are equal numbers.
  Point canonical(Point place) const {
    place = on_map(place, coordinates_);
    if (coordinates_ == Coordinates::geographic && place.x == 180) place.x = -180;
    return place;
  }

  std::vector<Segment> segments_of(const Shapes& lines) const {
    std::vector<Segment> segments;
    for (std::size_t line = 0; line < lines.size(); ++line) {
      const std::span<const Point> shape = lines[line];
      for (std::size_t at = 1; at < shape.size(); ++at) {
        const Segment segment{canonical(shape[at - 1]), canonical(shape[at])};
        if (!same_point(segment.a, segment.b)) segments.push_back(segment);
      }
    }
    return segments;
  }

  SegmentIndex index_segments() const {
    SegmentIndex::Builder builder(coordinates_);
    for (std::uint32_t id = 0; id < segments_.size(); ++id) builder.add(segments_[id], id);
    return SegmentIndex(std::move(builder));
  }

  Point between(Point a, Point b, double fraction) const {
    return canonical({a.x + (fraction * (b.x - a.x)), a.y + (fraction * (b.y - a.y))});
  }

  double fraction_on(std::uint32_t segment, Point place) const {
    const auto [a, b] = segments_[segment];
    return LocalMap(place, coordinates_).nearest_fraction(a, seen_from(a, b, coordinates_));
  }

  Point nearest_on(std::uint32_t segment, Point place) const {
    const auto [a, b] = segments_[segment];
    const double fraction = fraction_on(segment, place);
    if (fraction == 0 || fraction == 1) return fraction == 0 ? a : b;
    if (a.x == b.x) return {a.x, place.y};
    if (a.y == b.y) return {place.x, a.y};
    return between(a, seen_from(a, b, coordinates_), fraction);
  }

  void cut(std::uint32_t segment, Point place) {
    cuts_.push_back({segment, fraction_on(segment, place), place});
  }

  /// A street is often drawn twice, once for each direction.
  void cut_with_copies(std::uint32_t segment, Point place) {
    cut(segment, place);
    const LocalMap from(place, coordinates_);
    const Point start = segments_[segment].a, end = segments_[segment].b;
    if (same_point(place, start) || same_point(place, end)) return;
    const double rounding = 1e-7 * std::max(from.distance(start), from.distance(end));
    index_.each_in({place, place}, [&](const Segment& other, std::uint32_t id) {
      if (rank_[id] != segment && from.distance(other.a, other.b) <= rounding)
        cut(rank_[id], place);
    });
  }

  void cut_both(std::uint32_t one, const Segment& first, std::uint32_t two, const Segment& second) {
    const auto height = [&](Point point) {
      return std::abs(((second.b.x - second.a.x) * (point.y - second.a.y)) -
                      ((second.b.y - second.a.y) * (point.x - second.a.x)));
    };
    const double both = height(first.a) + height(first.b);
    Point crossing = between(first.a, first.b, both > 0 ? height(first.a) / both : 0);
    // On a grid it is exact, so that it is the very place of a node or an edge there.
    if (second.a.x == second.b.x) crossing.x = canonical(second.a).x;
    if (second.a.y == second.b.y) crossing.y = second.a.y;
    cut(one, crossing);
    cut(two, crossing);
  }

  void tie_loose_end(std::uint32_t own, Point end, double snap) {
    // The rest of its own line may be nearer than the line that it was meant to reach.
    const auto id = index_.nearest(end, snap, [&](std::uint32_t other) {
      return !segments_touch(segments_[own], segments_[rank_[other]]);
    });
    if (!id) return;
    ties_.push_back({end, nearest_on(rank_[*id], end)});
    cut_with_copies(rank_[*id], ties_.back().b);
  }

  Coordinates coordinates_;
  std::vector<Segment> segments_;
  SegmentIndex index_;
  /// By id in the index: the place in `segments_`.
  std::vector<std::uint32_t> rank_;
  std::vector<Cut> cuts_;
  std::vector<Segment> ties_;
};

}  // namespace

StreetMap map_streets(const Shapes& lines, double snap, const Network& network) {
  StreetCutter cutter(lines, network.coordinates);
  cutter.join_lines(snap * network.stretch);
  // Taken in the order of a tree, near nodes come together, and their searches stay in the cache.
  std::vector<BoxTree::Item> placed;
  for (NodeId node = 0; node < network.positions.size(); ++node) {
    const Point place = network.positions[node];
    if (place.known()) placed.push_back({{place, place}, node});
  }
  const BoxTree nodes(std::move(placed));
  std::vector<Point> feet(network.node_count());
  for (const BoxTree::Item& node : nodes.items()) feet[node.id] = cutter.add_foot(node.box.low);
  return cutter.finish(feet, network);
}

}  // namespace bridgeless
