#include "bridgeless/inspect.hpp"

#include "graph/bridge_list.hpp"
#include "graph/check_problem.hpp"
#include "verify/weak_points.hpp"

namespace bridgeless {

Inspection inspect(const Network& network, const Scope& scope) {
  check_problem(network, {}, scope);
  const BridgeForest forest = bridge_forest(network.node_count(), network.edges, scope.supply);
  const std::vector<bool> spared = spared_edges(forest, network.edges.size(), scope.min_impact);
  return {summarize(network, forest), list_bridges(forest, network.edges, spared),
          find_weak_points(network, {}, scope)};
}

}  // namespace bridgeless
