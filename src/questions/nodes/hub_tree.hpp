// The tree of blocks and cut nodes. A cut node that can fail is a hub, with a spoke to each of its
// branches, and a bridge stays an edge of its own. An end of a link that is a hub moves one spoke
// along its path, so a link is over a spoke just when it leaves that branch and avoids the hub.
#pragma once

#include <vector>

#include "questions/join/tied_forest.hpp"
#include "tree/instance.hpp"

namespace bridgeless::nodes {

struct HubTree {
  /// Every spoke is a tie. The root is a further node, from which the graph's pieces hang.
  Instance instance;
  /// Where each node of the graph went. A spoke's `Tie::hub` is a node of the graph.
  std::vector<Node> image;
};

/// Near-linear.
HubTree hub_tree(join::Graph graph, const std::vector<bool>& can_fail);

/// Contracts the edges that no link is over, and unties each hub with at most three spokes: if each
/// of three branches has a link, they are joined. Changes `image` to match.
void tidy_hubs(Instance& instance, std::vector<Node>& image);

/// The tree of these edges, hung from node 0, and the instance on it. `ties` is by edge, with the
/// source taken as the upper end. Changes `image` from the edges' nodes to the tree's.
Instance hang_tree(join::Graph graph, const std::vector<Tie>& ties, std::vector<Node>& image);

}  // namespace bridgeless::nodes
