#include "graph/check_problem.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>

#include "bridgeless/error.hpp"

namespace bridgeless {

void check_problem(const Network& network, std::span<const Link> candidates, const Scope& scope) {
  const auto check_node = [count = network.node_count()](NodeId node, const char* what,
                                                         std::size_t index) {
    if (node < count) return;
    throw Error(std::string(what) + " " + std::to_string(index) + ": the network has no node " +
                std::to_string(node));
  };
  if (scope.cuts && (*scope.cuts < 1 || *scope.cuts > 100'000)) {
    throw Error("--cuts must be from 1 to 100000");
  }
  if (scope.connectivity() > 2 && scope.min_impact > 1) {
    throw Error("--min-impact cannot be combined with --cuts above 1");
  }
  for (std::size_t i = 0; i < network.edges.size(); ++i) {
    check_node(std::max(network.edges[i].source, network.edges[i].target), "edge", i);
  }
  for (std::size_t i = 0; i < scope.supply.size(); ++i) check_node(scope.supply[i], "supply", i);
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    check_node(std::max(candidates[i].source, candidates[i].target), "link", i);
    if (!(candidates[i].cost >= 0)) {
      throw Error("link " + std::to_string(i) + ": a cost must be a number that is not negative");
    }
  }
}

void check_required(const Candidates& candidates) {
  for (std::size_t i = 0; i < candidates.required.size(); ++i) {
    const std::size_t at = candidates.required[i];
    if (at >= candidates.links.size() || std::isinf(candidates.links[at].cost) ||
        (i > 0 && at <= candidates.required[i - 1])) {
      throw Error("the required links must be usable candidates, in increasing order");
    }
  }
}

}  // namespace bridgeless
