#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "graph/ids.hpp"

namespace bridgeless {

struct WeightedEdge {
  Node u = 0;
  Node v = 0;
  /// Whole, so that flows are exact.
  std::int64_t weight = 0;
};

/// A Gomory–Hu tree for each component, exact below a limit. Where `weight[v]` is below the limit,
/// the subtree of v is a minimum cut between v and its parent, of that weight. Elsewhere it equals
/// the limit, and no lighter cut separates the two.
struct CutForest {
  /// `none` for the root of a component.
  std::vector<Node> parent;
  std::vector<std::int64_t> weight;
};

/// Gusfield's method: one flow for each node, of at most `limit`, and mostly a local one. Weights
/// are positive. Returns an empty forest once `stop` says so. Once the flows have scanned
/// `most_arcs`, the other nodes get the weight 0, and only the weights that equal the limit still
/// hold.
CutForest cut_forest(Node nodes, std::span<const WeightedEdge> edges, std::int64_t limit,
                     const std::function<bool()>& stop = {}, std::size_t most_arcs = SIZE_MAX);

}  // namespace bridgeless
