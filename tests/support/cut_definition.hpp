// The whole problem by its definition, one cut at a time. Nothing here uses the solver.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <set>
#include <vector>

#include "support/brute_force.hpp"

namespace bridgeless::test {

/// The edges with the supply merged into its first node.
inline std::vector<Edge> with_one_supply(std::vector<Edge> edges, const Scope& scope) {
  for (Edge& edge : edges) {
    for (NodeId* end : {&edge.source, &edge.target}) {
      if (std::ranges::count(scope.supply, *end) > 0) *end = scope.supply.front();
    }
  }
  return edges;
}

/// By node: its piece, without the edge at position `skip`.
inline std::vector<NodeId> pieces_by_node(std::size_t nodes, const std::vector<Edge>& edges,
                                          const Scope& scope, std::size_t skip = SIZE_MAX) {
  std::vector<NodeId> label = components(nodes, with_one_supply(edges, scope), skip);
  for (const NodeId source : scope.supply) label[source] = label[scope.supply.front()];
  return label;
}

/// By edge: its impact, or zero if it is no bridge.
inline std::vector<std::size_t> impacts_by_removal(std::size_t nodes,
                                                   const std::vector<Edge>& edges,
                                                   const Scope& scope) {
  std::vector<std::size_t> impacts;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    const std::vector<NodeId> label = pieces_by_node(nodes, edges, scope, i);
    const NodeId a = label[edges[i].source];
    const NodeId b = label[edges[i].target];
    const auto size = [&](NodeId piece) { return std::ranges::count(label, piece); };
    auto impact = a == b ? 0 : std::min(size(a), size(b));
    if (a != b && !scope.supply.empty()) {
      const NodeId fed = label[scope.supply.front()];
      if (fed == a || fed == b) impact = size(a ^ b ^ fed);
    }
    impacts.push_back(impact);
  }
  return impacts;
}

/// Every cut needs two lines, or as many as there are. Sets of links are bit masks.
class CutDefinition {
 public:
  CutDefinition(const Network& network, const std::vector<Link>& links, const Scope& scope)
      : links_(links) {
    const std::size_t nodes = network.node_count();
    const std::vector<std::size_t> impacts = impacts_by_removal(nodes, network.edges, scope);
    const std::vector<NodeId> piece = pieces_by_node(nodes, network.edges, scope);
    for (std::size_t j = 0; j < links.size(); ++j) {
      const bool joins = piece[links[j].source] != piece[links[j].target];
      if (!std::isinf(links[j].cost) && !(joins && scope.keep_islands)) usable_ |= 1U << j;
    }
    std::set<std::pair<std::uint32_t, int>> needs;
    for (std::uint32_t side = 0; 2 * side < 1U << nodes; ++side) {
      const auto parts = [&](NodeId a, NodeId b) { return ((side >> a) & 1) != ((side >> b) & 1); };
      int edges = 0;
      for (const NodeId source : scope.supply) edges += parts(source, scope.supply[0]) ? 2 : 0;
      for (std::size_t i = 0; i < impacts.size(); ++i) {
        const bool spared = impacts[i] > 0 && impacts[i] < scope.min_impact;
        if (parts(network.edges[i].source, network.edges[i].target)) edges += spared ? 2 : 1;
      }
      std::uint32_t across = 0;
      for (std::size_t j = 0; j < links.size() && edges < 2; ++j) {
        if (parts(links[j].source, links[j].target)) across |= usable_ & (1U << j);
      }
      if (across != 0) needs.emplace(across, std::min(2 - edges, std::popcount(across)));
    }
    needs_.assign(needs.begin(), needs.end());
  }

  std::uint32_t usable() const { return usable_; }

  bool is_plan(std::uint32_t chosen) const {
    // Plain pointers, because tests are not optimised.
    for (const auto *need = needs_.data(), *end = need + needs_.size(); need != end; ++need) {
      const std::uint32_t across = chosen & need->first;
      if (across == 0 || (need->second == 2 && (across & (across - 1)) == 0)) return false;
    }
    return (chosen & ~usable_) == 0;
  }

  /// Takes links from all of them for as long as a plan is left.
  double optimum() const {
    long double best = INFINITY;
    std::vector<std::pair<std::uint32_t, std::size_t>> stack = {{usable_, 0}};
    while (!stack.empty()) {
      const auto [chosen, from] = stack.back();
      stack.pop_back();
      long double cost = 0;
      const Link* links = links_.data();
      for (std::size_t j = 0; chosen >> j != 0; ++j) {
        if (j == from && cost >= best) break;  // The links before `from` stay.
        if (((chosen >> j) & 1) == 0) continue;
        cost += links[j].cost;
        if (j >= from && is_plan(chosen ^ (1U << j))) stack.emplace_back(chosen ^ (1U << j), j + 1);
      }
      best = std::min(best, cost);
    }
    return static_cast<double>(best);
  }

 private:
  std::vector<Link> links_;
  std::uint32_t usable_ = 0;
  std::vector<std::pair<std::uint32_t, int>> needs_;
};

}  // namespace bridgeless::test
