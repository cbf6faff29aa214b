#include "questions/nodes/hub_tree.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>
#include <utility>

#include "exact/split.hpp"
#include "graph/bridge_forest.hpp"
#include "graph/buckets.hpp"
#include "graph/union_find.hpp"

namespace bridgeless::nodes {
namespace {

/// A spanning tree of the graph under a further root, with the other edges as its links.
Instance spanning_tree(const join::Graph& graph, std::vector<Node>& image) {
  const Node root = 0;
  join::Graph spanning{graph.nodes + 1};
  UnionFind joined(graph.nodes);
  for (const auto [a, b] : graph.edges) {
    joined.unite(a, b) ? spanning.edges.push_back({a + 1, b + 1})
                       : spanning.links.push_back({a + 1, b + 1});
  }
  image.resize(graph.nodes);
  for (Node v = 0; v < graph.nodes; ++v) {
    if (joined.find(v) == v) spanning.edges.push_back({root, v + 1});
    image[v] = v + 1;
  }
  return hang_tree(std::move(spanning), {}, image);
}

void move_ends_off_hubs(Instance& instance, const std::vector<bool>& is_hub) {
  const RootedTree& tree = instance.tree;
  const Buckets<Node> children(tree.size(), [&](const auto& put) {
    for (const BridgeId v : tree.bridges()) put(tree.parent(v), v);
  });
  const auto moved = [&](Node end, Node other) {
    if (!is_hub[end]) return end;
    if (!tree.contains(end, other)) return tree.parent(end);
    return *(std::ranges::upper_bound(children[end], other) - 1);
  };
  for (TreeLink& link : instance.links) {
    link = {moved(link.u, link.v), moved(link.v, link.u), 0, link.name, link.cost};
  }
  std::vector<Tie> ties = std::move(instance.ties);
  instance = make_instance(std::move(instance.tree), std::move(instance.links));
  instance.ties = std::move(ties);
}

}  // namespace

Instance hang_tree(join::Graph graph, const std::vector<Tie>& ties, std::vector<Node>& image) {
  const BridgeForest forest = bridge_forest(graph.nodes, graph.edges, std::array{NodeId{0}});
  for (Node& v : image) v = forest.block[v];
  for (TreeLink& link : graph.links) {
    link.u = forest.block[link.u];
    link.v = forest.block[link.v];
  }
  Instance instance = make_instance(RootedTree(forest.parent), std::move(graph.links));
  if (std::ranges::none_of(ties, &Tie::operator bool)) return instance;
  instance.ties.resize(forest.blocks());
  for (const BridgeId v : instance.tree.bridges()) {
    Tie& tie = instance.ties[v] = ties[forest.edge[v]];
    if (forest.block[graph.edges[forest.edge[v]].source] == v) tie.hub_is_below = !tie.hub_is_below;
  }
  return instance;
}

HubTree hub_tree(join::Graph graph, const std::vector<bool>& can_fail) {
  std::vector<Node> image;
  const Instance spanning = spanning_tree(graph, image);
  const RootedTree& tree = spanning.tree;
  const Parts blocks = find_parts(spanning);
  std::vector<bool> has_cycle(blocks.first.size());
  for (const TreeLink& edge : spanning.links) has_cycle[blocks.label[edge.v]] = true;
  std::vector<Node> block_count(tree.size());
  for (const BridgeId v : tree.bridges()) block_count[v] = tree.parent(v) != 0 ? 1 : 0;
  for (const BridgeId first : blocks.first) ++block_count[tree.parent(first)];
  std::vector<Node> hub(tree.size(), none);
  for (Node v = 0; v < graph.nodes; ++v) {
    if (can_fail[v] && block_count[image[v]] > 1) hub[image[v]] = v;
  }

  join::Graph hung{1, {}, std::move(graph.links)};
  std::vector<Tie> ties;
  const auto add_below = [&](Node above, Node of_hub, bool hub_is_below) {
    hung.edges.push_back({above, hung.nodes});
    ties.push_back(of_hub == none ? Tie{} : Tie{Tie::Kind::spoke, hub_is_below, of_hub});
    return hung.nodes++;
  };
  std::vector<Node> place(tree.size());
  std::vector<Node> block_place(blocks.first.size());
  for (const BridgeId v : tree.bridges()) {
    const Node above = tree.parent(v);
    Node& block = block_place[blocks.label[v]];
    if (blocks.first[blocks.label[v]] == v) {
      block = hub[above] == none ? place[above] : add_below(place[above], hub[above], false);
      if (!has_cycle[blocks.label[v]]) block = add_below(block, none, false);
    }
    place[v] = hub[v] == none ? block : add_below(block, hub[v], true);
  }
  for (Node& v : image) v = place[v];
  for (TreeLink& link : hung.links) {
    link.u = image[link.u];
    link.v = image[link.v];
  }
  Instance instance = hang_tree(std::move(hung), ties, image);
  std::vector<bool> is_hub(instance.tree.size());
  for (const Node v : hub) {
    if (v != none) is_hub[image[v]] = true;
  }
  move_ends_off_hubs(instance, is_hub);
  return {std::move(instance), std::move(image)};
}

void tidy_hubs(Instance& instance, std::vector<Node>& image) {
  const std::vector<std::int32_t> count = crossing_counts(instance);
  std::unordered_map<Node, Node> spokes;
  for (const BridgeId v : instance.tree.bridges()) {
    if (instance.is_tie(v) && count[v] > 0) ++spokes[instance.ties[v].hub];
  }
  for (Tie& tie : instance.ties) {
    if (tie && spokes[tie.hub] <= 3) tie = {};
  }
  const std::vector<Node> next = contract(instance, {count.begin(), count.end()});
  for (Node& v : image) v = next[v];
}

}  // namespace bridgeless::nodes
