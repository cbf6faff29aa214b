#include "candidates/parting.hpp"

#include <algorithm>
#include <numeric>

#include "failures/segments.hpp"
#include "graph/bridge_forest.hpp"

namespace bridgeless {

Parting::Parting(const Network& network, const Exposure& exposure, const Scope& scope)
    : hub_(network.node_count()),
      network_(&network),
      scope_{.supply = scope.supply,
             .node_failures = scope.node_failures || !exposure.valves.empty()} {
  std::iota(hub_.begin(), hub_.end(), Node{0});
  Segments segments;
  if (!exposure.valves.empty()) {
    const Amounts amounts(network.node_count(), exposure, scope);
    segments = Segments(network, Intact(network, exposure, scope, amounts), exposure.valves);
    for (NodeId node = 0; node < hub_.size(); ++node) {
      if (segments.of_node[node] != none)
        hub_[node] = segments.nodes[segments.of_node[node]].front();
    }
  }
  const auto shut_by = [&](std::size_t edge) {
    const bool shuts = !exposure.valves.empty() && segments.of_edge[edge] != none;
    return shuts ? std::as_const(segments.nodes)[segments.of_edge[edge]]
                 : std::span<const NodeId>();
  };

  std::vector<bool> is_missing(network.edges.size()), is_lost(hub_.size());
  for (const std::size_t edge : exposure.one_way) is_missing[edge] = true;
  const auto fail_together = [&](std::span<const std::size_t> edges) {
    for (const std::size_t edge : edges.size() > 1 ? edges : edges.first(0)) {
      is_missing[edge] = true;
      if (!shut_by(edge).empty()) is_lost[shut_by(edge).front()] = true;
    }
  };
  for (const Group& group : exposure.groups) fail_together(group.edges);
  for (const Stretch& stretch : exposure.stretches) fail_together(stretch.edges);
  for (std::size_t edge = 0; edge < network.edges.size(); ++edge) {
    const Node a = hub_[network.edges[edge].source], b = hub_[network.edges[edge].target];
    if (a == b || is_missing[edge] || is_lost[a] || is_lost[b]) continue;
    edges_.push_back({a, b});
    places_.push_back(edge);
    fails_alone_.push_back(shut_by(edge).empty());
  }
}

std::vector<Edge> Parting::with_links(std::span<const Edge> links) const {
  std::vector<Edge> all = edges_;
  for (const auto [a, b] : links) {
    if (hub_[a] != hub_[b]) all.push_back({hub_[a], hub_[b]});
  }
  return all;
}

UnpartedGroups Parting::groups(std::span<const Edge> links) const {
  if (!scope_.node_failures) return {blocks(links), std::vector<bool>(hub_.size())};
  const UnpartedGroups of_hubs = unparted_groups(*network_, with_links(links), scope_);
  UnpartedGroups of_nodes;
  for (const Node hub : hub_) {
    of_nodes.group.push_back(of_hubs.group[hub]);
    of_nodes.is_cut_node.push_back(of_hubs.is_cut_node[hub]);
  }
  return of_nodes;
}

std::vector<Node> Parting::blocks(std::span<const Edge> links) const {
  const std::vector<Node> block =
      bridge_forest(hub_.size(), with_links(links), scope_.supply).block;
  std::vector<Node> of_nodes = hub_;
  for (Node& node : of_nodes) node = block[node];
  return of_nodes;
}

std::vector<std::size_t> Parting::bridges(std::span<const Edge> links) const {
  std::vector<std::size_t> found;
  for (const std::uint32_t at : bridge_forest(hub_.size(), with_links(links), scope_.supply).edge) {
    if (at < edges_.size() && fails_alone_[at]) found.push_back(places_[at]);
  }
  std::ranges::sort(found);
  return found;
}

}  // namespace bridgeless
