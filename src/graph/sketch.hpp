// To tell whether a failure parts the ends of some links, most of a graph does not matter. Contract
// what no failure parts, which leaves a tree or a cactus, and peel away what lies between no two
// ends. The rest is linear in the links (after Peng, Sandlund and Sleator, 2019).
#pragma once

#include <cstdint>
#include <vector>

#include "bridgeless/network.hpp"
#include "graph/ids.hpp"

namespace bridgeless {

/// A multigraph, some further links, and how many disjoint paths their ends should have.
struct Sketch {
  Node nodes = 0;
  std::vector<Edge> edges, links;
  /// The paths share no edge or link.
  std::int32_t paths = 2;
  /// By node, or empty: they do not share it either. Only for two paths.
  std::vector<bool> can_fail;

  bool can_shrink() const { return paths <= 3; }
};

/// One of O(links) nodes and edges, with the same links in the same order. Whichever of them are
/// built, the same ones have enough paths between their ends. O(m log m).
Sketch shrunk(Sketch sketch);

}  // namespace bridgeless
