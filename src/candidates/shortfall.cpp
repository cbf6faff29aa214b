#include "candidates/shortfall.hpp"

#include <cmath>

#include "candidates/propose.hpp"
#include "graph/bridge_forest.hpp"

namespace bridgeless {

Shortfall shortfall(const Network& network, const Scope& scope, std::span<const Link> links,
                    const Rules* rules) {
  std::vector<Edge> edges = network.edges;
  for (const Link& link : links) {
    if (!std::isinf(link.cost)) edges.push_back({link.source, link.target});
  }
  if (rules != nullptr) {
    Proposer proposer(network, scope, *rules);
    proposer.assume(links);
    proposer.add_further();
    edges.assign(proposer.edges().begin(), proposer.edges().end());
  }

  std::vector<bool> spared(network.edges.size());
  if (scope.min_impact > 1) {
    const BridgeForest given = bridge_forest(network.node_count(), network.edges, scope.supply);
    for (Node block = 0; block < given.blocks(); ++block) {
      if (given.edge[block] != none)
        spared[given.edge[block]] = given.impact[block] < scope.min_impact;
    }
  }
  const BridgeForest built = bridge_forest(network.node_count(), edges, scope.supply);
  Shortfall left{.pieces = scope.keep_islands ? 0 : built.pieces - 1};
  for (const std::uint32_t edge : built.edge) {
    if (edge != none && (edge < spared.size() ? !spared[edge] : !scope.keep_islands))
      ++left.bridges;
  }
  return left;
}

}  // namespace bridgeless
