// Give each node all the ends that it could need, as edges to one further node, and take from each
// in turn those that no cut needs. A node that keeps some is in a set that has just enough, and the
// least such set holds or avoids each earlier one. In random order, the nodes that still have all
// their ends lie all round, so the flows stay short.
#include <algorithm>
#include <random>
#include <ranges>

#include "graph/invariant.hpp"
#include "graph/local_flow.hpp"
#include "questions/pairs/ends.hpp"

namespace bridgeless::pairs {
namespace {

/// Depth first, so that the sets of thin cuts tend to be runs.
std::vector<Node> depth_first(const join::Graph& graph, const std::vector<bool>& counted) {
  const Buckets<Node> next_to(graph.nodes, [&](const auto& put) {
    for (const auto [a, b] : graph.edges) {
      put(a, b);
      put(b, a);
    }
  });
  std::vector<bool> open = counted;
  std::vector<Node> order;
  std::vector<Node> stack;
  for (Node root = 0; root < graph.nodes; ++root) {
    for (stack.push_back(root); !stack.empty();) {
      const Node v = stack.back();
      stack.pop_back();
      if (!open[v]) continue;
      open[order.emplace_back(v)] = false;
      stack.insert(stack.end(), next_to[v].begin(), next_to[v].end());
    }
  }
  return order;
}

}  // namespace

Ends cut_ends(const join::Graph& graph, const std::vector<bool>& counted,
              std::int64_t connectivity) {
  const Node outside = graph.nodes;
  std::vector<WeightedEdge> edges;
  edges.reserve(graph.nodes + graph.edges.size());
  for (Node v = 0; v < graph.nodes; ++v) edges.push_back({v, outside, connectivity});
  for (const auto [a, b] : graph.edges) edges.push_back({a, b, 1});
  LocalFlow flow(graph.nodes + 1, edges);
  const std::vector<Node> order = depth_first(graph, counted);
  Ends ends{.label = std::vector<std::int64_t>(graph.nodes)};
  std::vector<Node> lacking;
  std::vector<std::int64_t> lacks(graph.nodes);
  std::vector<Node> shuffled = order;
  std::ranges::shuffle(shuffled, std::minstd_rand());
  // A node that still has all its ends is as good a sink, and spares a search the rest of a hub.
  std::vector<bool> is_full(graph.nodes + 1, true);
  for (const Node v : shuffled) {
    is_full[v] = false;
    flow.set_capacity(v, 0, 0);
    const auto flow_to = [&](Node sink) {
      return flow.maximum(v, [&](Node w) { return is_full[w] || w == sink; }, connectivity);
    };
    std::int64_t paths = flow_to(outside);
    if (paths < connectivity && flow.reached().size() == order.size()) {
      // All the nodes are no side of a cut. The other side of a thin one has an end already.
      if (lacking.empty()) continue;
      paths = flow_to(std::ranges::min(lacking, {}, flow_to));
    }
    if (paths == connectivity) continue;
    flow.set_capacity(v, lacks[v] = connectivity - paths, 0);
    lacking.push_back(v);
    require(!flow.was_reached(outside), "a set that lacks ends holds the further node");
    ends.failed.push_back(-1);
    for (const Node w : flow.reached()) ends.label[w] = std::ssize(ends.failed);
  }
  lacking.clear();
  for (const Node v : order | std::views::reverse) lacking.insert(lacking.end(), lacks[v], v);
  ends.fewest = (lacking.size() + 1) / 2;
  for (std::size_t i = 0; i < ends.fewest; ++i)
    ends.links.push_back({lacking[i], lacking[i + (lacking.size() / 2)]});
  return ends;
}

}  // namespace bridgeless::pairs
