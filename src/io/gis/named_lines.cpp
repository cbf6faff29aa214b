#include "io/gis/named_lines.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <utility>

#include "geometry/box_tree.hpp"
#include "graph/ids.hpp"
#include "io/formats/lines.hpp"
#include "io/gis/on_nodes.hpp"

namespace bridgeless {
namespace {

/// In the coordinates' own units, since it is only compared with others nearby. 0 if unknown.
double gap_between(Point a, Point b) {
  return a.known() && b.known() ? std::hypot(a.x - b.x, a.y - b.y) : 0;
}

/// A node lies where two of its lines to different neighbours come closest.
void place_where_lines_meet(Network& network) {
  std::vector<std::uint32_t> first_edge(network.node_count(), none);
  for (std::uint32_t edge = 0; edge < network.edges.size(); ++edge) {
    const std::span<const Point> shape = network.edge_shapes[edge];
    const auto [source, target] = network.edges[edge];
    if (shape.empty()) continue;
    for (const NodeId node : {source, target}) {
      if (network.positions[node].known()) continue;
      if (first_edge[node] == none) first_edge[node] = edge;
      const Edge first = network.edges[first_edge[node]];
      if (std::minmax(first.source, first.target) == std::minmax(source, target)) continue;
      const std::span<const Point> other = network.edge_shapes[first_edge[node]];
      double least = std::numeric_limits<double>::infinity();
      for (const Point end : {other.front(), other.back()}) {
        const double gap =
            std::min(gap_between(end, shape.front()), gap_between(end, shape.back()));
        if (gap < least) network.positions[node] = end;
        least = std::min(least, gap);
      }
    }
  }
}

}  // namespace

bool fit_shapes_to_nodes(Network& network) {
  network.positions.resize(network.node_count());
  place_where_lines_meet(network);
  const std::span<Point> points = network.edge_shapes.points();
  std::ptrdiff_t lead = 0;
  for (std::size_t edge = 0; edge < network.edges.size(); ++edge) {
    const std::span<const Point> shape = network.edge_shapes[edge];
    if (shape.empty()) continue;
    Point& from = network.positions[network.edges[edge].source];
    Point& to = network.positions[network.edges[edge].target];
    const double along = gap_between(from, shape.front()) + gap_between(to, shape.back());
    const double against = gap_between(from, shape.back()) + gap_between(to, shape.front());
    if (against < along) {
      std::ranges::reverse(points.subspan(shape.data() - points.data(), shape.size()));
    }
    if (!from.known()) from = shape.front();
    if (!to.known()) to = shape.back();
    double length = 0;
    for (std::size_t at = 1; at < shape.size(); ++at)
      length += gap_between(shape[at - 1], shape[at]);
    lead += gap_between(from, shape.front()) + gap_between(to, shape.back()) <= length / 2 ? 1 : -1;
  }
  return lead > 0 || points.empty();
}

void drop_straight_shapes(Network& network) {
  const auto lies_on = [&](Point point, NodeId node) {
    return point.x == network.positions[node].x && point.y == network.positions[node].y;
  };
  Shapes shapes;
  for (std::size_t edge = 0; edge < network.edge_shapes.size(); ++edge) {
    const std::span<const Point> shape = network.edge_shapes[edge];
    const bool straight = shape.size() == 2 && lies_on(shape[0], network.edges[edge].source) &&
                          lies_on(shape[1], network.edges[edge].target);
    shapes.push_back(straight ? std::span<const Point>() : shape);
  }
  network.edge_shapes = shapes.points().empty() ? Shapes() : std::move(shapes);
}

void join_unnamed_ends(Network& network, Coordinates coordinates, double snap) {
  // End 2e is the source of edge e, and end 2e + 1 its target.
  const auto node_at = [&](std::uint32_t end) -> NodeId& {
    return end % 2 == 0 ? network.edges[end / 2].source : network.edges[end / 2].target;
  };
  const auto point_at = [&](std::uint32_t end) {
    const std::span<const Point> shape = network.edge_shapes[end / 2];
    return shape.empty() ? Point{} : end % 2 == 0 ? shape.front() : shape.back();
  };
  std::vector<BoxTree::Item> items;
  for (std::uint32_t end = 0; end < 2 * network.edges.size(); ++end) {
    if (node_at(end) == none) items.push_back({{point_at(end), point_at(end)}, end});
  }
  if (items.empty()) return;
  BoxTree unnamed(items);
  const auto gather_at = [&](std::uint32_t end) {
    unnamed.take(LocalMap(point_at(end), coordinates), snap,
                 [&, node = node_at(end)](std::uint32_t found) { node_at(found) = node; });
  };
  for (std::uint32_t end = 0; end < 2 * network.edges.size(); ++end) {
    if (node_at(end) != none && point_at(end).known()) gather_at(end);
  }
  for (const BoxTree::Item& item : items) {
    if (node_at(item.id) != none) continue;
    node_at(item.id) = formats::add_position_name(network.names, point_at(item.id), coordinates);
    gather_at(item.id);
  }
}

void match_points(std::span<const DescribedPoint> points, const Network& network, double snap,
                  std::vector<std::uint32_t>& of_node) {
  of_node.resize(network.node_count(), none);
  if (points.empty() || std::ranges::count(of_node, none) == 0) return;
  const auto apart = [&](NodeId node, Point point) {
    return LocalMap(network.positions[node], network.coordinates).distance(point);
  };
  std::vector<double> reach(network.node_count(), std::numeric_limits<double>::infinity());
  for (const auto [source, target] : network.edges) {
    const double half = apart(source, network.positions[target]) / 2;
    if (!(half > 0)) continue;
    for (const NodeId end : {source, target}) reach[end] = std::min(reach[end], half);
  }
  std::vector<bool> taken(points.size());
  for (const std::uint32_t point : of_node) {
    if (point != none) taken[point] = true;
  }
  std::vector<Point> left(points.size());
  for (std::uint32_t at = 0; at < points.size(); ++at) {
    for (const std::string& cell : points[at].cells) {
      const std::optional<NodeId> node = network.names.find(cell);
      if (taken[at] || !node || of_node[*node] != none) continue;
      taken[at] = apart(*node, points[at].position) <= reach[*node];
      if (taken[at]) of_node[*node] = at;
    }
    if (!taken[at]) left[at] = points[at].position;
  }
  for (std::uint32_t at = 0; const NodeId node : nodes_at(left, network, snap)) {
    if (node != none && of_node[node] == none) of_node[node] = at;
    ++at;
  }
}

}  // namespace bridgeless
