// The matching M of §5. Every leaf needs a link, and only a link between two leaves serves two. So
// a maximum matching of those links is both the start of a cover and a bound on any.
#pragma once

#include <cstddef>
#include <vector>

#include "graph/matching.hpp"
#include "tree/instance.hpp"

namespace bridgeless {

/// G(L): the leaves, numbered from 0 in preorder, and the links between them.
struct LeafGraph {
  LeafGraph() = default;
  explicit LeafGraph(const Instance& instance);

  /// By leaf: its tree node.
  std::vector<Node> leaves;
  /// Between leaves' numbers, u < v.
  std::vector<NodePair> edges;
  /// By edge: its link.
  std::vector<LinkId> links;
};

/// A matching of the leaf-to-leaf links.
struct LeafMatching {
  /// Of two links between one pair of mates, the first is taken.
  LeafMatching(LeafGraph leaf_graph, Mates mates);

  LeafGraph graph;
  /// By leaf of `graph`.
  Mates mate;
  /// The M-links.
  std::vector<LinkId> links;

  /// If the matching is maximum, no cover has fewer links: each leaf needs one, and no more than
  /// |M| links can serve two.
  std::size_t fewest_links() const { return graph.leaves.size() - links.size(); }
};

LeafMatching maximum_leaf_matching(const Instance& instance);

}  // namespace bridgeless
