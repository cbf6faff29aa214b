// Proposed links against the definitions of the rules, in whole numbers on a small grid, where
// lines touch, overlap and pass through nodes all the time.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <set>
#include <utility>
#include <vector>

#include "candidates/propose.hpp"
#include "geometry/predicates.hpp"
#include "geometry/street_search.hpp"
#include "support/brute_force.hpp"
#include "support/instances.hpp"

namespace bridgeless {
namespace {

using Spot = std::pair<int, int>;
using Stroke = std::pair<Spot, Spot>;

/// Solves p + t (q - p) = a + s (b - a). With `open`, t is neither 0 nor 1.
bool strokes_meet(Stroke link, Stroke wall, bool open) {
  const auto minus = [](Spot u, Spot v) { return Spot{u.first - v.first, u.second - v.second}; };
  const auto cross = [](Spot u, Spot v) { return (u.first * v.second) - (u.second * v.first); };
  const auto dot = [](Spot u, Spot v) { return (u.first * v.first) + (u.second * v.second); };
  if (link.first == link.second) {
    if (open || wall.first == wall.second) return !open && link == wall;
    std::swap(link, wall);
  }
  const Spot d = minus(link.second, link.first), e = minus(wall.second, wall.first);
  const Spot a = minus(wall.first, link.first), b = minus(wall.second, link.first);
  const int least = open ? 1 : 0;
  if (cross(d, e) == 0) {
    return cross(d, a) == 0 && std::max(dot(d, a), dot(d, b)) >= least &&
           std::min(dot(d, a), dot(d, b)) <= dot(d, d) - least;
  }
  const int sign = cross(d, e) > 0 ? 1 : -1, whole = sign * cross(d, e);
  const int t = sign * cross(a, e), s = sign * cross(a, d);
  return t >= least && t <= whole - least && s >= 0 && s <= whole;
}

/// A network with a random choice of rules, and every link that they allow. Odd seeds lie across
/// longitude 180. Streets run along multiples of 4, and nodes lie on them or 1 beside them.
struct RuledNetwork {
  static constexpr int side = 32;
  test::Random random;
  Network network;
  Scope scope;
  Rules rules;
  std::vector<Spot> spots, feet;
  std::vector<Stroke> drawn, outlines;
  std::map<Spot, std::vector<Spot>> streets;
  std::vector<Link> allowed;

  RuledNetwork(int seed, bool along) : random(seed) {
    network = test::numbered_network(5 + below(seed % 8 < 2 ? 150 : 40));
    network.coordinates = seed % 2 == 0 ? Coordinates::planar : Coordinates::geographic;
    const Shapes lines = along ? lay_streets() : Shapes();
    place_nodes();
    draw_edges(seed % 3 == 0);
    choose_rules();
    if (along) rules.streets = std::make_shared<StreetMap>(map_streets(lines, 0, network));
    list_allowed();
  }

  int below(std::size_t count) { return static_cast<int>(test::below(random, count)); }
  bool chance(int in) { return below(in) == 0; }
  Point point(Spot spot) const {
    if (network.coordinates == Coordinates::planar) return {1.0 * spot.first, 1.0 * spot.second};
    const double x = 180 + ((spot.first - 16) / 64.0);
    return {x > 180 ? x - 360 : x, spot.second / 64.0};
  }
  double length(Spot a, Spot b) const {
    return length_between(point(a), point(b), network.coordinates);
  }

  Shapes lay_streets() {
    Shapes lines;
    for (int line = 0; line < 24; ++line) {
      const int level = 4 * below(9), from = 4 * below(6), to = from + 4 + (4 * below(5));
      const auto at = [&](int step) {
        return line % 2 == 0 ? Spot{step, level} : Spot{level, step};
      };
      lines.push_back(std::vector{point(at(from)), point(at(to))});
      for (int step = from; step < to; step += 2) {
        streets[at(step)].push_back(at(step + 2));
        streets[at(step + 2)].push_back(at(step));
      }
    }
    return lines;
  }

  void place_nodes() {
    for (NodeId node = 0; node < network.node_count(); ++node) {
      Spot spot{below(side), below(side)};
      if (!streets.empty()) {
        spot = std::next(streets.begin(), below(streets.size()))->first;
        feet.push_back(spot);
        if (spot.first % 4 != 0 && chance(2)) ++spot.second;
      }
      spots.push_back(spot);
      network.positions.push_back(point(spot));
    }
  }

  /// To near nodes: a forest or, where `meshed`, mostly one bridgeless component.
  void draw_edges(bool meshed) {
    for (NodeId node = 1; node < spots.size(); ++node) {
      std::vector<std::pair<double, NodeId>> near;
      near.reserve(node);
      for (NodeId other = 0; other < node; ++other)
        near.emplace_back(length(spots[node], spots[other]), other);
      std::ranges::sort(near);
      near.resize(std::min<std::size_t>(node, chance(12) ? 0 : meshed && !chance(12) ? 2 : 1));
      for (const auto& [distance, other] : near) {
        const Spot bend = chance(5) ? Spot{spots[node].first, spots[other].second} : spots[other];
        network.edges.push_back({node, other});
        network.edge_shapes.push_back(
            std::vector{point(spots[node]), point(bend), point(spots[other])});
        if (spots[node] != bend) drawn.emplace_back(spots[node], bend);
        if (spots[other] != bend) drawn.emplace_back(bend, spots[other]);
      }
    }
  }

  void choose_rules() {
    const std::size_t nodes = spots.size();
    scope.keep_islands = chance(4);
    if (chance(3)) {
      for (const Spot& spot : spots) rules.zone.push_back(chance(20) ? none : spot.second / 12);
    }
    for (int count = below(3); count > 0; --count) rules.avoided.push_back(below(nodes));
    for (int count = below(2) * 40; count > 0; --count) {
      rules.forbidden.push_back({NodeId(below(nodes)), NodeId(below(nodes))});
    }
    if (chance(3)) rules.max_length = length({0, 0}, {0, 1}) * (below(20) + 0.501);
    if (chance(streets.empty() ? 4 : 2) != streets.empty()) {
      rules.edges = std::make_shared<SegmentIndex>(index_edges(network));
    }
    if (!chance(3)) return;
    // A square with a square hole, and a line.
    Geometry geometry;
    const auto add = [&](Geometry::Kind kind, const std::vector<Spot>& corners) {
      std::vector<Point> shape;
      for (std::size_t at = 0; at < corners.size(); ++at) {
        shape.push_back(point(corners[at]));
        if (at > 0) outlines.emplace_back(corners[at - 1], corners[at]);
      }
      geometry.parts.push_back({0, kind});
      geometry.shapes.push_back(shape);
    };
    add(Geometry::Kind::ring, {{8, 8}, {23, 8}, {23, 23}, {8, 23}, {8, 8}});
    add(Geometry::Kind::hole, {{11, 11}, {20, 11}, {20, 20}, {11, 20}, {11, 11}});
    add(Geometry::Kind::line, {{below(side), below(8)}, {below(side), below(8)}});
    rules.obstacles = std::make_shared<Obstacles>(geometry, network.coordinates);
  }

  bool is_clear(Stroke stroke, bool open = true) const {
    const auto in_square = [&](int low, int high) {
      const auto [least, most] = std::minmax(stroke.first.first, stroke.first.second);
      return least >= low && most <= high;
    };
    if (rules.obstacles && in_square(8, 23) && !in_square(12, 19)) return false;
    return std::ranges::none_of(outlines,
                                [&](Stroke wall) { return strokes_meet(stroke, wall, false); }) &&
           (!rules.edges || std::ranges::none_of(drawn, [&](Stroke wall) {
             return strokes_meet(stroke, wall, open);
           }));
  }

  /// By node: the length of the link from `from`, or infinity.
  std::vector<double> lengths_from(NodeId from) const {
    std::vector<double> lengths;
    const auto stub = [&](NodeId node) {
      const bool clear = is_clear({spots[node], feet[node]}) &&
                         (spots[node] == feet[node] || is_clear({feet[node], feet[node]}, false));
      return clear ? length(spots[node], feet[node]) : any_length;
    };
    std::map<Spot, double> reached;
    std::set<std::pair<double, Spot>> queue;
    if (!streets.empty()) queue.emplace(stub(from), feet[from]);
    while (!queue.empty()) {
      const auto [distance, spot] = queue.extract(queue.begin()).value();
      if (!reached.emplace(spot, distance).second) continue;
      if (spot != feet[from] && !is_clear({spot, spot}, false)) continue;
      for (const Spot& next : streets.at(spot)) {
        if (!reached.contains(next) && is_clear({spot, next}))
          queue.emplace(distance + length(spot, next), next);
      }
    }
    for (NodeId to = 0; to < spots.size(); ++to) {
      if (streets.empty()) {
        lengths.push_back(to > from && is_clear({spots[from], spots[to]})
                              ? length(spots[from], spots[to])
                              : any_length);
      } else {
        lengths.push_back(reached.contains(feet[to]) ? reached[feet[to]] + stub(to) : any_length);
      }
    }
    return lengths;
  }

  void list_allowed() {
    const std::size_t nodes = spots.size();
    std::vector<Edge> safe = network.edges;
    for (const std::size_t bridge : test::bridges_by_removal(nodes, safe)) safe[bridge] = {0, 0};
    const std::vector<NodeId> block = test::components(nodes, safe);
    const std::vector<NodeId> piece = test::components(nodes, network.edges);
    std::set<std::pair<NodeId, NodeId>> taken;
    for (const auto& [a, b] : network.edges) taken.insert(std::minmax(a, b));
    for (const auto& [a, b] : rules.forbidden) taken.insert(std::minmax(a, b));
    for (NodeId a = 0; a < nodes; ++a) {
      const std::vector<double> lengths = lengths_from(a);
      for (NodeId b = a + 1; b < nodes; ++b) {
        if (block[a] == block[b] || (scope.keep_islands && piece[a] != piece[b])) continue;
        if (!rules.zone.empty() && (rules.zone[a] != rules.zone[b] || rules.zone[a] == none))
          continue;
        if (std::ranges::count(rules.avoided, a) + std::ranges::count(rules.avoided, b) > 0)
          continue;
        if (taken.contains({a, b}) || lengths[b] == any_length || lengths[b] > rules.max_length)
          continue;
        allowed.push_back({a, b, lengths[b]});
      }
    }
  }

  /// Each link is allowed, comes once, and costs its length.
  void check_allowed(const std::vector<Link>& links) const {
    auto next = allowed.begin();
    for (const Link& link : links) {
      next = std::find_if(next, allowed.end(), [&](const Link& other) {
        return other.source == link.source && other.target == link.target;
      });
      ASSERT_NE(next, allowed.end()) << link.source << " " << link.target;
      ASSERT_NEAR(link.cost, (next++)->cost, 1e-4);
    }
  }

  void check_nearest(const std::vector<Link>& links, std::size_t count) const {
    const auto by_node = [&](const std::vector<Link>& list) {
      std::vector<std::vector<double>> lengths(spots.size());
      for (const auto [a, b, cost] : list) lengths[a].push_back(cost), lengths[b].push_back(cost);
      for (std::vector<double>& own : lengths) {
        std::ranges::sort(own);
        own.resize(std::min(own.size(), count));
      }
      return lengths;
    };
    const auto found = by_node(links), expected = by_node(allowed);
    for (NodeId node = 0; node < spots.size(); ++node) {
      ASSERT_EQ(found[node].size(), expected[node].size()) << node;
      for (std::size_t rank = 0; rank < found[node].size(); ++rank) {
        ASSERT_NEAR(found[node][rank], expected[node][rank], 1e-4) << node;
      }
    }
  }

  /// The links join and protect all that the allowed ones could.
  void check_full(const std::vector<Link>& links) const {
    std::vector<Edge> edges = network.edges;
    for (const Link& link : links) edges.push_back({link.source, link.target});
    const auto check_cut = [&](std::size_t without) {
      const std::vector<NodeId> part = test::components(spots.size(), edges, without);
      for (const auto [a, b, cost] : allowed) {
        ASSERT_TRUE(part[a] == part[b] ||
                    (without < edges.size() && without >= network.edges.size() &&
                     edges[without] == Edge{a, b}));
      }
    };
    check_cut(edges.size());
    for (const std::size_t bridge : test::bridges_by_removal(spots.size(), edges))
      check_cut(bridge);
  }

  void check() {
    const std::vector<Link> all = propose_all(network, scope, rules).links;
    check_allowed(all);
    EXPECT_EQ(all.size(), allowed.size());
    const std::size_t count = 1 + below(4);
    const std::vector<Link> nearest = propose_nearest(network, count, scope, rules).links;
    check_allowed(nearest);
    check_nearest(nearest, count);
    check_full(nearest);
    if (!rules.streets) return;
    StreetSearch search(*rules.streets, network.positions, rules.walls());
    for (const Link& link : nearest) {
      const std::vector<Point> route = search.route(link.source, link.target);
      ASSERT_NEAR(length_along(route, network), link.cost, 1e-9);
      ASSERT_TRUE(same_point(route.front(), network.positions[link.source]));
    }
  }
};

TEST(Rules, StraightLinksAreThoseOfTheDefinitions) {
  std::size_t allowed = 0;
  for (int seed = 0; seed < 120; ++seed) {
    SCOPED_TRACE(seed);
    RuledNetwork ruled(seed, false);
    ruled.check();
    allowed += ruled.allowed.size();
  }
  EXPECT_GT(allowed, 1000U);
}

TEST(Rules, LinksAlongStreetsTakeTheShortestWayThatIsClear) {
  std::size_t allowed = 0;
  for (int seed = 2; seed < 150; ++seed) {
    SCOPED_TRACE(seed);
    if (seed % 8 < 2) continue;
    RuledNetwork ruled(seed, true);
    ruled.check();
    allowed += ruled.allowed.size();
  }
  EXPECT_GT(allowed, 1000U);
}

TEST(Predicates, OrientationIsExactWhereFloatingPointIsNot) {
  // Points a few units in the last place from the line y = x, seen from far along it.
  std::size_t naive_errors = 0;
  for (int i = 0; i < 64; ++i) {
    for (int j = 0; j < 64; ++j) {
      const Point a{0.5 + (i * 0x1p-53), 0.5 + (j * 0x1p-53)}, b{12, 12}, c{24, 24};
      const int expected = (j > i) - (j < i);
      ASSERT_EQ(orientation(a, b, c), expected);
      ASSERT_EQ(orientation(c, b, a), -expected);
      const double naive = ((b.x - a.x) * (c.y - a.y)) - ((b.y - a.y) * (c.x - a.x));
      naive_errors += (naive > 0) - (naive < 0) != expected ? 1 : 0;
    }
  }
  EXPECT_GT(naive_errors, 1000U);
}

TEST(Obstacles, MayCircleTheGlobe) {
  Geometry geometry{{{0, Geometry::Kind::ring}}};
  geometry.shapes.push_back(
      std::vector<Point>{{-180, -90}, {180, -90}, {180, -60}, {-180, -60}, {-180, -90}});
  const Obstacles south(geometry, Coordinates::geographic);
  for (const double x : {-180.0, -60.0, 0.0, 179.0, 180.0, 300.0}) {
    EXPECT_TRUE(south.covers({x, -70})) << x;
    EXPECT_FALSE(south.covers({x, -50})) << x;
  }
}

}  // namespace
}  // namespace bridgeless
