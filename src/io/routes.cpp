#include "io/routes.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "geometry/box_tree.hpp"
#include "geometry/distance.hpp"
#include "io/attributes.hpp"

namespace bridgeless {
namespace {

/// From the lower node to the higher, and drawn on to each where it stops short.
std::vector<Point> line_between_nodes(const Network& network, std::uint32_t edge) {
  const auto [source, target] = network.edges[edge];
  const std::span<const Point> shape = network.edge_shapes[edge];
  std::vector<Point> line = {network.positions[source]};
  line.insert(line.end(), shape.begin(), shape.end());
  line.push_back(network.positions[target]);
  if (source > target) std::ranges::reverse(line);
  return line;
}

/// Whether the vertices of `line` lie on `other`, in its order. Linear.
bool follows_line(std::span<const Point> line, std::span<const Point> other,
                  Coordinates coordinates, double snap) {
  std::size_t at = 1;
  for (const Point vertex : line) {
    const LocalMap map(vertex, coordinates);
    // Even with no snap, a point that is computed on a segment misses it by its last bits.
    while (at < other.size() && map.distance(other[at - 1], other[at]) > snap + 1e-8) ++at;
    if (at == other.size()) return false;
  }
  return true;
}

}  // namespace

std::vector<std::uint32_t> find_routes(const Network& network, Coordinates coordinates,
                                       double snap) {
  // Copies are about as long as each other, so in a large bundle they come close together.
  constexpr std::size_t most_routes_compared = 64;
  const Network plane;
  std::vector<std::tuple<Edge, double, std::uint32_t>> lines;
  for (std::uint32_t edge = 0; edge < network.edge_shapes.size(); ++edge) {
    Edge ends = network.edges[edge];
    if (ends.source == ends.target || network.edge_shapes[edge].empty()) continue;
    if (ends.source > ends.target) std::swap(ends.source, ends.target);
    lines.emplace_back(ends, length_along(network.edge_shapes[edge], plane), edge);
  }
  std::ranges::sort(lines, {}, [](const auto& line) {
    const auto& [ends, length, edge] = line;
    return std::tuple(ends.source, ends.target, length, edge);
  });

  std::vector<std::uint32_t> routes(network.edges.size());
  std::iota(routes.begin(), routes.end(), 0);
  std::vector<std::pair<std::uint32_t, std::vector<Point>>> seen;
  for (std::size_t at = 0; at < lines.size(); ++at) {
    const auto [ends, length, edge] = lines[at];
    if (at == 0 || std::get<0>(lines[at - 1]) != ends) seen.clear();
    if (seen.empty() && (at + 1 == lines.size() || std::get<0>(lines[at + 1]) != ends)) continue;
    std::vector<Point> line = line_between_nodes(network, edge);
    const auto same = std::ranges::find_if(seen, [&](const auto& route) {
      return follows_line(line, route.second, coordinates, snap) &&
             follows_line(route.second, line, coordinates, snap);
    });
    if (same != seen.end()) {
      routes[edge] = same->first;
      continue;
    }
    if (seen.size() == most_routes_compared) seen.erase(seen.begin());
    seen.emplace_back(edge, std::move(line));
  }
  return routes;
}

std::vector<std::uint32_t> find_repeated_rows(const Network& network) {
  const Column* const lengths = find_attribute(network.edge_attributes, "length");
  Names ids;
  std::vector<std::uint32_t> first_with_id, routes;
  for (std::uint32_t edge = 0; edge < network.edge_ids.size(); ++edge) {
    const NodeId id = ids.add(network.edge_ids[edge]);
    if (id == first_with_id.size()) first_with_id.push_back(edge);
    const std::uint32_t first = first_with_id[id];
    const Edge ends = network.edges[edge], other = network.edges[first];
    const bool same = first != edge && !network.edge_ids[edge].empty() &&
                      (ends == other || ends == Edge{other.target, other.source}) &&
                      (lengths == nullptr || lengths->text(edge) == lengths->text(first));
    routes.push_back(same ? first : edge);
  }
  return routes;
}

}  // namespace bridgeless
