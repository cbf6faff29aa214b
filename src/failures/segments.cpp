#include "failures/segments.hpp"

#include <algorithm>

#include "graph/union_find.hpp"

namespace bridgeless {
namespace {

Buckets<std::uint32_t> by_segment(std::uint32_t count, const std::vector<std::uint32_t>& segment) {
  return {count, [&](const auto& put) {
            for (std::uint32_t item = 0; item < segment.size(); ++item) {
              if (segment[item] != none) put(segment[item], item);
            }
          }};
}

}  // namespace

Segments::Segments(const Network& network, const Intact& intact, std::span<const Valve> valves)
    : of_node(network.node_count(), none), of_edge(network.edges.size(), none) {
  // An end with a valve is `none`.
  std::vector<Edge> open = network.edges;
  for (const Valve& valve : valves) {
    Edge& edge = open[valve.edge];
    if (edge.source == valve.node) edge.source = none;
    if (edge.target == valve.node) edge.target = none;
  }
  UnionFind sets(network.node_count());
  for (std::size_t edge = 0; edge < open.size(); ++edge) {
    auto& [source, target] = open[edge];
    if (source != none && intact.is_supply(source)) source = none;
    if (target != none && intact.is_supply(target)) target = none;
    if (source != none && target != none && !intact.is_standby(edge)) sets.unite(source, target);
  }
  std::uint32_t count = 0;
  const auto segment_at = [&](NodeId node) {
    std::uint32_t& segment = of_node[sets.find(node)];
    if (segment == none) segment = count++;
    return segment;
  };
  for (std::size_t edge = 0; edge < open.size(); ++edge) {
    if (intact.is_standby(edge)) continue;
    const NodeId end = std::min(open[edge].source, open[edge].target);
    of_edge[edge] = end == none ? count++ : segment_at(end);
  }
  for (NodeId node = 0; node < of_node.size(); ++node) {
    if (!intact.is_supply(node)) of_node[node] = segment_at(node);
  }
  nodes = by_segment(count, of_node);
  edges = by_segment(count, of_edge);
}

}  // namespace bridgeless
