#include "questions/unparted.hpp"

#include <utility>

#include "questions/cuts/surviving.hpp"
#include "questions/nodes/owners.hpp"

namespace bridgeless {

UnpartedGroups unparted_groups(const Network& network, std::span<const Edge> edges,
                               const Scope& scope) {
  const std::vector<Node> owner = nodes::owners(network, scope);
  join::Graph graph{static_cast<Node>(owner.size())};
  for (const auto [a, b] : edges) graph.edges.push_back({owner[a], owner[b]});
  std::vector<Node> site = scope.node_failures ? owner : std::vector(owner.size(), none);
  for (const NodeId v : scope.supply) site[v] = none;
  std::vector<Node> image;
  const Instance instance = cuts::Surviving(static_cast<std::int32_t>(scope.connectivity()))
                                .pose(std::move(graph), std::move(site), image);
  UnpartedGroups result;
  std::vector<Node> first(instance.tree.size(), none);
  for (Node v = 0; v < owner.size(); ++v) {
    const Node at = image[owner[v]];
    if (first[at] == none) first[at] = v;
    result.group.push_back(first[at]);
    result.is_cut_node.push_back(instance.has_ties() && instance.ties[at].site != none);
  }
  return result;
}

}  // namespace bridgeless
