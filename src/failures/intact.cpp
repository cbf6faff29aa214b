#include "failures/intact.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "graph/buckets.hpp"
#include "graph/union_find.hpp"

namespace bridgeless {
namespace {

/// By node, the least that the chosen edges join it to. The supply counts as one node.
template <class Chosen>
std::vector<Node> least_joined(const Network& network, const Scope& scope, const Chosen& chosen) {
  UnionFind sets(network.node_count());
  for (const NodeId node : scope.supply) sets.unite(scope.supply.front(), node);
  for (std::size_t edge = 0; edge < network.edges.size(); ++edge) {
    if (chosen(edge)) sets.unite(network.edges[edge].source, network.edges[edge].target);
  }
  std::vector<Node> least(network.node_count());
  for (NodeId node = 0; node < least.size(); ++node) least[node] = sets.find(node);
  return least;
}

}  // namespace

Intact::Intact(const Network& network, const Exposure& exposure, const Scope& scope,
               const Amounts& amounts)
    : supply_(network.node_count()),
      one_way_(network.edges.size()),
      standby_(network.edges.size()),
      base_(network.node_count()),
      stand_in_(network.node_count()),
      piece_(least_joined(network, scope, [](std::size_t) { return true; })) {
  for (const NodeId node : scope.supply) supply_[node] = true;
  find_stand_ins(scope, amounts);
  for (const std::size_t edge : exposure.one_way) {
    one_way_[edge] = !scope.supply.empty() && !stand_in_[network.edges[edge].source];
  }
  if (exposure.one_way.empty()) {
    const Node fed = scope.supply.empty() ? none : piece_[scope.supply.front()];
    for (NodeId node = 0; node < base_.size(); ++node) {
      base_[node] = piece_[node] != fed && !stand_in_[node];
    }
  } else {
    const std::vector<Node> part = unfed_parts(network, scope, standby_);
    for (NodeId node = 0; node < base_.size(); ++node) {
      base_[node] = part[node] != none && !stand_in_[node];
    }
  }
  if (std::ranges::find(network.closed, true) != network.closed.end()) {
    const std::vector<Node> part = unfed_parts(network, scope, network.closed);
    for (std::size_t edge = 0; edge < standby_.size(); ++edge) {
      const auto [source, target] = network.edges[edge];
      standby_[edge] = network.closed[edge] && part[source] == part[target];
      has_standby_ = has_standby_ || standby_[edge];
    }
  }
  if (!scope.keep_islands) piece_ = {};
}

void Intact::find_stand_ins(const Scope& scope, const Amounts& amounts) {
  if (!scope.supply.empty() && !scope.keep_islands) return;
  const Node fed = scope.supply.empty() ? none : piece_[scope.supply.front()];
  Node heaviest = 0;
  if (!scope.keep_islands && std::ranges::any_of(piece_, [](Node piece) { return piece != 0; })) {
    std::map<Node, Tally> pieces;
    for (NodeId node = 0; node < piece_.size(); ++node) pieces[piece_[node]] += amounts.of(node);
    for (const auto& [piece, tally] : pieces) {
      if (tally.outweighs(pieces[heaviest])) heaviest = piece;
    }
  }
  for (NodeId node = 0; node < piece_.size(); ++node) {
    stand_in_[node] = scope.keep_islands ? piece_[node] != fed : piece_[node] == heaviest;
  }
}

std::vector<Node> Intact::unfed_parts(const Network& network, const Scope& scope,
                                      const std::vector<bool>& open) const {
  std::vector<Node> part = least_joined(
      network, scope, [&](std::size_t edge) { return !open[edge] && !one_way_[edge]; });
  if (scope.supply.empty()) return part;
  const Buckets<Node> downstream(part.size(), [&](const auto& put) {
    for (std::size_t edge = 0; edge < one_way_.size(); ++edge) {
      if (!one_way_[edge] || open[edge]) continue;
      put(part[network.edges[edge].source], part[network.edges[edge].target]);
    }
  });
  std::vector<bool> fed(part.size());
  for (std::vector<Node> todo = {part[scope.supply.front()]}; !todo.empty();) {
    const Node next = todo.back();
    todo.pop_back();
    if (!fed[next]) todo.insert(todo.end(), downstream[next].begin(), downstream[next].end());
    fed[next] = true;
  }
  for (Node& least : part) least = fed[least] ? none : least;
  return part;
}

bool Intact::is_usable(const Link& link) const {
  return !std::isinf(link.cost) && (piece_.empty() || piece_[link.source] == piece_[link.target]);
}

}  // namespace bridgeless
