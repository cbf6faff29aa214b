// Shrinks the graph in phases, by merges that lose no thin cut other than those round one merged
// node: the rule of Padberg and Rinaldi, and the scan of Nagamochi and Ibaraki.
#include "graph/thin_cuts.hpp"

#include <algorithm>
#include <numeric>
#include <queue>

#include "graph/buckets.hpp"
#include "graph/union_find.hpp"

namespace bridgeless {
namespace {

struct Neighbour {
  Node node;
  std::int64_t weight;
};
using Neighbours = Buckets<Neighbour>;

/// Adds up parallel edges and drops loops.
Neighbours neighbours_of(Node nodes, std::vector<WeightedEdge>& edges) {
  for (WeightedEdge& edge : edges) {
    if (edge.u > edge.v) std::swap(edge.u, edge.v);
  }
  std::ranges::sort(edges, {}, [](const WeightedEdge& edge) { return std::pair(edge.u, edge.v); });
  std::size_t kept = 0;
  for (const WeightedEdge edge : edges) {
    if (kept > 0 && edges[kept - 1].u == edge.u && edges[kept - 1].v == edge.v) {
      edges[kept - 1].weight += edge.weight;
    } else if (edge.u != edge.v) {
      edges[kept++] = edge;
    }
  }
  edges.resize(kept);
  return {nodes, [&](const auto& put) {
            for (const auto [u, v, weight] : edges) {
              put(u, {v, weight});
              put(v, {u, weight});
            }
          }};
}

/// Scans the nodes in order of attachment to those scanned, and merges across each edge at which an
/// attachment reaches `limit`: no thinner cut parts its ends.
void merge_well_attached(const Neighbours& graph, std::int64_t limit, UnionFind& merged) {
  std::vector<std::int64_t> attachment(graph.size());
  std::vector<bool> scanned(graph.size());
  std::priority_queue<std::pair<std::int64_t, Node>> queue;
  for (Node start = 0; start < graph.size(); ++start) {
    for (queue.emplace(0, start); !queue.empty();) {
      const Node v = queue.top().second;
      queue.pop();
      if (scanned[v]) continue;
      scanned[v] = true;
      for (const auto [next, weight] : graph[v]) {
        if (scanned[next]) continue;
        attachment[next] += weight;
        if (attachment[next] >= limit) merged.unite(v, next);
        queue.emplace(attachment[next], next);
      }
    }
  }
}

}  // namespace

std::vector<std::vector<Node>> thin_cuts(Node nodes, std::vector<WeightedEdge> edges,
                                         std::int64_t limit, const std::function<bool()>& stop) {
  std::vector<std::vector<Node>> members(nodes);
  for (Node v = 0; v < nodes; ++v) members[v] = {v};
  std::vector<std::vector<Node>> cuts;
  std::size_t listed = 0;
  const auto list = [&](Node v) {
    std::vector<Node>& side = cuts.emplace_back();
    if (2 * members[v].size() <= nodes) {
      side = members[v];
    } else {
      for (Node w = 0; w < members.size(); ++w) {
        if (w != v) side.insert(side.end(), members[w].begin(), members[w].end());
      }
    }
    listed += side.size();
  };

  while (!edges.empty() || cuts.empty()) {
    const auto count = static_cast<Node>(members.size());
    if (count == 1 || listed > std::size_t{32} * nodes || (stop && stop())) break;
    const Neighbours graph = neighbours_of(count, edges);
    UnionFind merged(count);
    std::vector<bool> moved(count);
    for (Node v = 0; v < count; ++v) {
      std::int64_t degree = 0;
      Neighbour heaviest{v, 0};
      for (const Neighbour neighbour : graph[v]) {
        degree += neighbour.weight;
        if (neighbour.weight > heaviest.weight) heaviest = neighbour;
      }
      // A node with no edges is listed once, at the end.
      const bool thin = degree < limit && (degree > 0 || edges.empty());
      if (thin && (count > 2 || v == 0)) list(v);
      if (moved[v] || (!thin && 2 * heaviest.weight < degree)) continue;
      merged.unite(v, heaviest.node);
      moved[heaviest.node] = true;
    }
    merge_well_attached(graph, limit, merged);

    std::vector<Node> image(count);
    std::vector<std::vector<Node>> next;
    for (Node v = 0; v < count; ++v) {
      const Node root = merged.find(v);
      image[v] = root == v ? static_cast<Node>(next.size()) : image[root];
      if (root == v) next.emplace_back();
      std::vector<Node>& into = next[image[v]];
      if (into.size() < members[v].size()) into.swap(members[v]);
      into.insert(into.end(), members[v].begin(), members[v].end());
    }
    if (next.size() == count) break;
    members = std::move(next);
    for (WeightedEdge& edge : edges) edge = {image[edge.u], image[edge.v], edge.weight};
  }
  return cuts;
}

}  // namespace bridgeless
