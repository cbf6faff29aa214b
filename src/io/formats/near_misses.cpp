// A line that stops just short of another looks like a bridge or an island, so the user is told.
#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <tuple>
#include <utility>

#include "geometry/box_tree.hpp"
#include "graph/ids.hpp"
#include "io/formats/lines.hpp"
#include "io/formats/scan.hpp"

namespace bridgeless::formats {
namespace {

constexpr double no_gap = std::numeric_limits<double>::infinity();

struct NearMiss {
  double gap = no_gap;
  NodeId node = none;
  NodeId other = none;        // the node that it misses, or none where it misses a line
  std::uint32_t edge = none;  // that line
};

/// How far from each node a gap looks like a slip: 10 m (or units) from a dead end and 1 m from any
/// other node, but only a small part of its shortest edge, so that its neighbours do not count.
std::vector<double> near_miss_reach(const Drawing& drawing, const std::vector<Stretch>& stretches,
                                    const Network& network) {
  std::vector<double> reach(network.node_count(), no_gap);
  std::vector<std::uint32_t> degree(network.node_count());
  for (std::size_t edge = 0; edge < stretches.size(); ++edge) {
    double length = 0;
    for (std::uint32_t v = stretches[edge].first; v < stretches[edge].last; ++v) {
      length +=
          LocalMap(drawing.vertices[v], drawing.coordinates).distance(drawing.vertices[v + 1]);
    }
    for (const NodeId end : {network.edges[edge].source, network.edges[edge].target}) {
      reach[end] = std::min(reach[end], length / 5);
      ++degree[end];
    }
  }
  for (NodeId node = 0; node < reach.size(); ++node) {
    reach[node] = std::min(
        reach[node], std::max((degree[node] == 1 ? 10 : 1) * drawing.stretch, 3 * drawing.snap));
  }
  return reach;
}

std::vector<NearMiss> find_near_misses(const Drawing& drawing,
                                       const std::vector<Stretch>& stretches,
                                       const Network& network) {
  // Long lines in all directions defeat any tree of boxes. This keeps the search linear even then.
  constexpr std::size_t search_budget = 200;
  std::vector<BoxTree::Item> items;
  items.reserve(drawing.vertices.size() - drawing.line_count());
  std::vector<std::uint32_t> edge_from(drawing.vertices.size());
  for (std::uint32_t edge = 0; edge < stretches.size(); ++edge) {
    for (std::uint32_t v = stretches[edge].first; v < stretches[edge].last; ++v) {
      items.push_back({Box::around(drawing.vertices[v], drawing.vertices[v + 1]), v});
      edge_from[v] = edge;
    }
  }
  const BoxTree segments(std::move(items));
  const std::vector<double> reach = near_miss_reach(drawing, stretches, network);

  std::vector<NodeId> nodes;  // in the tree's order
  std::vector<bool> listed(network.node_count());
  for (const BoxTree::Item& segment : segments.items()) {
    const Edge edge = network.edges[edge_from[segment.id]];
    for (const NodeId end : {edge.source, edge.target}) {
      if (!listed[end]) nodes.push_back(end);
      listed[end] = true;
    }
  }

  std::vector<NearMiss> misses;
  for (const NodeId node : nodes) {
    const LocalMap map(network.positions[node], drawing.coordinates);
    NearMiss to_node, to_line;
    segments.find(map, reach[node], search_budget, [&](std::uint32_t v) {
      const auto [source, target] = network.edges[edge_from[v]];
      for (const NodeId other : {source, target}) {
        const double gap = map.distance(network.positions[other]);
        if (other != node && gap < to_node.gap) to_node = {gap, node, other};
      }
      if (source == node || target == node) return;
      const double gap = map.distance(drawing.vertices[v], drawing.vertices[v + 1]);
      if (gap < to_line.gap) to_line = {gap, node, none, edge_from[v]};
    });
    if (to_node.gap <= reach[node]) {
      if (to_node.other < node) std::swap(to_node.node, to_node.other);
      misses.push_back(to_node);
    } else if (to_line.gap <= reach[node]) {
      misses.push_back(to_line);
    }
  }
  // Two nodes that miss each other are one near miss.
  const auto pair = [](const NearMiss& miss) { return std::pair(miss.node, miss.other); };
  std::ranges::sort(misses, {}, pair);
  misses.erase(std::unique(misses.begin(), misses.end(),
                           [&](const auto& a, const auto& b) { return pair(a) == pair(b); }),
               misses.end());
  std::ranges::stable_sort(misses, {}, &NearMiss::gap);
  return misses;
}

}  // namespace

void note_near_misses(const Drawing& drawing, const std::vector<Stretch>& stretches,
                      ParsedNetwork& parsed) {
  constexpr std::size_t most_named = 10;
  const Network& network = parsed.network;
  const std::vector<NearMiss> misses = find_near_misses(drawing, stretches, network);
  const auto name = [&](NodeId node) { return quote(network.names[node]); };
  for (std::size_t i = 0; i < std::min(misses.size(), most_named); ++i) {
    const NearMiss& miss = misses[i];
    const std::string gap = fmt::format("{:.3g}{}", miss.gap / drawing.stretch,
                                        drawing.coordinates == Coordinates::geographic ? " m" : "");
    if (miss.other != none) {
      parsed.notes.push_back(fmt::format(
          "near miss: {} and {} are {} apart, and not joined; a larger --snap joins them",
          name(miss.node), name(miss.other), gap));
      continue;
    }
    const Edge line = network.edges[miss.edge];
    parsed.notes.push_back(fmt::format(
        "near miss: {} is {} the line from {} to {}, and not joined; --split-lines joins what "
        "lies within --snap of a line",
        name(miss.node), miss.gap <= drawing.snap ? "on" : gap + " from", name(line.source),
        name(line.target)));
  }
  if (misses.size() > most_named) {
    parsed.notes.push_back(fmt::format("these are the closest of {} near misses", misses.size()));
  }
}

}  // namespace bridgeless::formats
