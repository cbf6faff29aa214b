#include "questions/nodes/owners.hpp"

#include <numeric>
#include <utility>

#include "questions/nodes/hub_tree.hpp"

namespace bridgeless::nodes {

std::vector<Node> owners(const Network& network, const Scope& scope) {
  const auto count = static_cast<Node>(network.node_count());
  std::vector<Node> owner(count);
  std::iota(owner.begin(), owner.end(), Node{0});
  for (const NodeId v : scope.supply) owner[v] = scope.supply[0];
  if (!scope.node_failures || scope.min_impact < 2) return owner;

  join::Graph graph{count};
  for (const auto [a, b] : network.edges) graph.edges.push_back({owner[a], owner[b]});
  std::vector<bool> can_fail(count, true);
  for (const NodeId v : scope.supply) can_fail[v] = false;
  const auto [instance, image] = hub_tree(std::move(graph), can_fail);
  if (!instance.has_ties()) return owner;
  const RootedTree& tree = instance.tree;
  std::vector<std::size_t> size(tree.size());
  for (const Node v : image) ++size[v];
  tree.sum_subtrees(size);
  const Node supply = scope.supply.empty() ? none : image[scope.supply[0]];

  // Spared branches are nested or apart, so the largest wins: the first that hangs down from its
  // hub, and in each piece the last that leads up.
  std::vector<Node> piece(tree.size());
  std::vector<Node> from_above(tree.size(), none);
  std::vector<Node> last_up(tree.size(), none);
  for (const BridgeId v : tree.bridges()) {
    piece[v] = tree.parent(v) == 0 ? Node{v} : piece[tree.parent(v)];
    from_above[v] = from_above[tree.parent(v)];
    const Tie& tie = instance.ties[v];
    if (!tie) continue;
    const std::size_t branch = tie.hub_is_below ? size[piece[v]] - size[v] : size[v];
    const bool is_lesser = tree.contains(piece[v], supply)
                               ? tree.contains(v, supply) == tie.hub_is_below
                               : 2 * branch < size[piece[v]];
    if (!is_lesser || branch >= scope.min_impact) continue;
    if (tie.hub_is_below) last_up[piece[v]] = v;
    if (!tie.hub_is_below && from_above[v] == none) from_above[v] = tie.hub;
  }
  for (Node v = 0; v < count; ++v) {
    const Node up = last_up[piece[image[v]]];
    if (up != none && !tree.contains(up, image[v])) {
      owner[v] = instance.ties[up].hub;
    } else if (from_above[image[v]] != none) {
      owner[v] = from_above[image[v]];
    }
  }
  return owner;
}

}  // namespace bridgeless::nodes
