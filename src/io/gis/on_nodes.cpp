#include "io/gis/on_nodes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "geometry/box_tree.hpp"
#include "graph/ids.hpp"
#include "io/gis/geometry.hpp"

namespace bridgeless {

std::vector<NodeId> nodes_at(std::span<const Point> points, const Network& network, double snap) {
  // Enough to find one of a crowd of nodes, and so to stay linear.
  constexpr std::size_t search_budget = 500;
  std::vector<BoxTree::Item> items;
  for (NodeId node = 0; node < network.positions.size(); ++node) {
    const Point position = network.positions[node];
    if (position.known()) items.push_back({{position, position}, node});
  }
  const BoxTree tree(std::move(items));
  std::vector<NodeId> nodes(points.size(), none);
  for (std::size_t at = 0; at < points.size(); ++at) {
    if (!points[at].known()) continue;
    const LocalMap map(points[at], network.coordinates);
    std::pair<double, NodeId> best = {std::numeric_limits<double>::infinity(), none};
    tree.find(map, snap * network.stretch, search_budget, [&](NodeId node) {
      best = std::min(best, {map.distance(network.positions[node]), node});
    });
    nodes[at] = best.second;
  }
  return nodes;
}

void end_links_at_nodes(std::span<Link> links, const Geometry& geometry, const Network& network,
                        double snap,
                        const std::function<void(std::size_t link, const std::string&)>& fail) {
  std::vector<Point> ends;
  PartCursor cursor(geometry);
  for (std::size_t link = 0; link < links.size(); ++link) {
    const std::vector<Point> line = cursor.line_of(link);
    if (line.empty()) fail(link, "the link has no line, and no columns name its ends");
    if (network.positions.empty()) {
      fail(link,
           "no columns name the link's ends, and the nodes have no coordinates to find them by; "
           "say --link-columns FROM,TO, or add --nodes");
    }
    ends.insert(ends.end(), {line.front(), line.back()});
  }
  const std::vector<NodeId> nodes = nodes_at(ends, network, snap);
  for (std::size_t end = 0; end < nodes.size(); ++end) {
    (end % 2 == 0 ? links[end / 2].source : links[end / 2].target) = nodes[end];
    if (nodes[end] != none) continue;
    fail(end / 2, fmt::format("the link ends at {}, {}, and no node lies within --snap of that",
                              ends[end].x, ends[end].y));
  }
}

Shapes shapes_of_links(std::span<const Link> links, const Geometry& geometry,
                       const Network& network) {
  if (network.positions.empty() || geometry.parts.empty()) return {};
  Shapes shapes;
  PartCursor cursor(geometry);
  for (std::size_t link = 0; link < links.size(); ++link) {
    std::vector<Point> line = cursor.line_of(link);
    if (line.size() <= 2) line.clear();
    const LocalMap source(network.positions[links[link].source], network.coordinates);
    if (!line.empty() && source.distance(line.back()) < source.distance(line.front())) {
      std::ranges::reverse(line);
    }
    shapes.push_back(line);
  }
  return shapes.points().empty() ? Shapes() : shapes;
}

}  // namespace bridgeless
