// Instances of `Surviving`. Nodes that no failure can part are contracted, since no link between
// them is of use. Any spanning tree of the rest names its cuts, and each of its edges asks for the
// lines that its own cut lacks.
#include <algorithm>
#include <unordered_map>
#include <utility>

#include "graph/bridge_forest.hpp"
#include "graph/cut_tree.hpp"
#include "graph/three_connected.hpp"
#include "graph/union_find.hpp"
#include "questions/cuts/surviving.hpp"
#include "questions/nodes/hub_tree.hpp"

namespace bridgeless::cuts {
namespace {

/// A failure matters only at a cut node, or where a link leads to another piece. Clears the other
/// sites, and returns by node a number that it shares with those which no site parts from it.
std::vector<Node> drop_harmless_sites(const join::Graph& graph, std::vector<Node>& site) {
  std::vector<bool> can_fail(graph.nodes);
  for (Node v = 0; v < graph.nodes; ++v) can_fail[v] = site[v] != none;
  if (std::ranges::count(can_fail, true) == 0) return std::vector<Node>(graph.nodes);
  nodes::HubTree hubs = nodes::hub_tree({graph.nodes, graph.edges}, can_fail);
  std::vector<bool> matters(graph.nodes);
  for (const Tie& tie : hubs.instance.ties) {
    if (tie) matters[tie.hub] = true;
  }
  UnionFind pieces(graph.nodes);
  for (const auto [a, b] : graph.edges) pieces.unite(a, b);
  for (const TreeLink& link : graph.links) {
    if (pieces.find(link.u) != pieces.find(link.v)) matters[link.u] = matters[link.v] = true;
  }
  for (Node v = 0; v < graph.nodes; ++v) site[v] = matters[v] ? site[v] : none;
  return std::move(hubs.image);
}

/// A spanning tree, of lines where it can be. What nothing joins hangs from a further node.
join::Graph spanning_graph(const join::Graph& graph) {
  join::Graph spanning{graph.nodes};
  UnionFind joined(graph.nodes);
  const auto add = [&](Node a, Node b) {
    if (joined.unite(a, b)) spanning.edges.push_back({a, b});
  };
  for (const auto [a, b] : graph.edges) add(a, b);
  for (const TreeLink& link : graph.links) add(link.u, link.v);
  if (spanning.edges.size() + 1 == graph.nodes) return spanning;
  for (Node v = 0; v < graph.nodes; ++v) {
    if (joined.find(v) == v) spanning.edges.push_back({graph.nodes, v});
  }
  ++spanning.nodes;
  return spanning;
}

}  // namespace

std::vector<Node> connected_classes(const join::Graph& graph, std::int32_t paths) {
  if (paths == 2) return bridge_forest(graph.nodes, graph.edges).block;
  auto [set, edges] = three_connected(graph.nodes, graph.edges);
  if (paths == 3) return set;
  std::vector<WeightedEdge> inner;
  inner.reserve(edges.size());
  for (const auto [a, b] : edges) inner.push_back({a, b, 1});
  // With one large class this is ample. With many small ones each flow is long, and merges little.
  const std::size_t most_arcs = 10'000'000 + (150 * inner.size());
  const CutForest forest = cut_forest(graph.nodes, inner, paths, {}, most_arcs);
  UnionFind classes(graph.nodes);
  for (Node v = 0; v < graph.nodes; ++v) {
    if (forest.parent[v] != none && forest.weight[v] == paths) classes.unite(v, forest.parent[v]);
  }
  for (Node v = 0; v < graph.nodes; ++v) set[v] = classes.find(v);
  return set;
}

Instance Surviving::pose(join::Graph graph, std::vector<Node> site,
                         std::vector<Node>& image) const {
  const std::vector<Node> by_edges = connected_classes(graph, connectivity_);
  const std::vector<Node> by_sites = drop_harmless_sites(graph, site);
  std::unordered_map<std::uint64_t, Node> merged;
  image.resize(std::exchange(graph.nodes, 0));
  for (Node v = 0; v < image.size(); ++v) {
    const std::uint64_t key = (std::uint64_t{by_edges[v]} << 32) | by_sites[v];
    image[v] = site[v] != none ? graph.nodes : merged.try_emplace(key, graph.nodes).first->second;
    if (image[v] == graph.nodes) ++graph.nodes;
  }
  const std::vector<Edge> edges = graph.edges;
  for (Edge& edge : graph.edges) edge = {image[edge.source], image[edge.target]};
  for (TreeLink& link : graph.links) {
    link.u = image[link.u];
    link.v = image[link.v];
  }
  join::Graph spanning = spanning_graph(graph);
  spanning.links = std::move(graph.links);
  Instance instance = nodes::hang_tree(std::move(spanning), {}, image);
  if (instance.tree.size() == 1) return instance;

  ByLink<TreeLink> ends;
  for (const auto [a, b] : edges) ends.push_back({image[a], image[b]});
  Instance lines = make_instance(instance.tree, std::move(ends));
  const std::vector<std::int32_t> held = crossing_counts(lines);
  const std::vector<std::int32_t> offered = crossing_counts(instance);
  instance.lines = std::move(lines.links);
  instance.ties.resize(instance.tree.size());
  for (const BridgeId v : instance.tree.bridges())
    instance.ties[v] = Tie::absent(std::clamp(connectivity_ - held[v], 0, offered[v]));
  for (Node v = 0; v < image.size(); ++v) instance.ties[image[v]].site = site[v];
  return instance;
}

std::vector<Node> Surviving::build(Instance& instance, const Cover& links) const {
  join::Graph graph = lines_with(instance, links);
  const Shares built = shares_of(instance, links);
  keep_links(instance, [&](LinkId id) { return built[id] == 0; });
  graph.links = std::move(instance.links);
  std::vector<Node> site;
  site.reserve(instance.ties.size());
  for (const Tie& tie : instance.ties) site.push_back(tie.site);
  std::vector<Node> image;
  instance = pose(std::move(graph), std::move(site), image);
  return image;
}

join::Graph lines_with(const Instance& instance, const Cover& links) {
  join::Graph graph{instance.tree.size()};
  for (const TreeLink& line : instance.lines) graph.edges.push_back({line.u, line.v});
  for (const LinkId id : links) graph.edges.push_back({instance.links[id].u, instance.links[id].v});
  return graph;
}

std::vector<bool> failing_nodes(const Instance& instance) {
  std::vector<bool> can_fail;
  can_fail.reserve(instance.ties.size());
  for (const Tie& tie : instance.ties) can_fail.push_back(tie.site != none);
  if (std::ranges::count(can_fail, true) == 0) can_fail.clear();
  return can_fail;
}

}  // namespace bridgeless::cuts
