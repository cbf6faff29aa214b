#pragma once

#include <vector>

#include "bridgeless/network.hpp"
#include "tree/instance.hpp"

namespace bridgeless::join {

/// Any multigraph. The links' ends are in any order, and `lca` is not set.
struct Graph {
  Node nodes = 0;
  std::vector<Edge> edges;
  ByLink<TreeLink> links;
};

/// An instance's bridges, with no links yet.
Graph bridges_of(const Instance& instance);

struct TiedForest {
  Instance instance;
  /// The links that lend their place to the ties. A plan need not build them.
  Cover tie_links;
  /// Where each node of the graph went.
  std::vector<Node> image;

  /// The other links.
  Cover other_links() const;
};

/// Contracts the blocks, drops the links inside them and ties the pieces with a cheapest spanning
/// forest. What no link joins is glued at one node, which changes no cut that a link crosses.
TiedForest tie_pieces(Graph graph);

}  // namespace bridgeless::join
