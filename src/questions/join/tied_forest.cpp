#include "questions/join/tied_forest.hpp"

#include <algorithm>
#include <utility>

#include "graph/bridge_forest.hpp"
#include "graph/invariant.hpp"
#include "graph/union_find.hpp"
#include "tree/cheapest.hpp"

namespace bridgeless::join {
namespace {

/// Kruskal's algorithm. Appends the ties to the edges.
NamedLinks append_ties(Graph& graph) {
  UnionFind joined(graph.nodes);
  for (const Edge edge : graph.edges) joined.unite(edge.source, edge.target);
  std::vector<const TreeLink*> between;
  std::vector<Cost> costs;
  for (const TreeLink& link : graph.links) {
    if (joined.find(link.u) != joined.find(link.v))
      costs.push_back(between.emplace_back(&link)->cost);
  }
  NamedLinks ties;
  for (const std::uint32_t at : sorted_order(costs)) {
    const TreeLink& link = *between[at];
    if (!joined.unite(link.u, link.v)) continue;
    graph.edges.push_back({link.u, link.v});
    ties.push_back(link.name);
  }
  return ties;
}

}  // namespace

Graph bridges_of(const Instance& instance) {
  Graph graph{instance.tree.size()};
  for (const BridgeId v : instance.tree.bridges()) {
    if (!instance.is_tie(v)) graph.edges.push_back({instance.tree.parent(v), v});
  }
  return graph;
}

Cover TiedForest::other_links() const {
  Cover others;
  for (const LinkId id : instance.links.ids()) {
    if (!instance.is_tie(instance.links[id].v) || !std::ranges::binary_search(tie_links, id))
      others.push_back(id);
  }
  return others;
}

TiedForest tie_pieces(Graph graph) {
  NamedLinks ties = append_ties(graph);
  BridgeForest forest = bridge_forest(graph.nodes, graph.edges);
  auto [tree, image] = contract(forest.parent, std::vector<bool>(forest.blocks(), true));
  for (Node& block : forest.block) block = image[block];
  for (TreeLink& link : graph.links) {
    link.u = forest.block[link.u];
    link.v = forest.block[link.v];
  }
  TiedForest tied{
      make_instance(std::move(tree), std::move(graph.links)), {}, std::move(forest.block)};
  if (!ties.empty()) tied.instance.ties.resize(tied.instance.tree.size());
  tied.tie_links = find_links(tied.instance, std::move(ties));
  for (const LinkId id : tied.tie_links) {
    const TreeLink& link = tied.instance.links[id];
    require(tied.instance.tree.parent(link.v) == link.u, "a tie is no edge of the tree");
    tied.instance.ties[link.v] = Tie::absent(2);
  }
  return tied;
}

}  // namespace bridgeless::join
