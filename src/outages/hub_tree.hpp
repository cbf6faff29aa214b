// One tree that holds the parts of many failures. A hub is a connected set of nodes that fail
// together. With each hub contracted, this is the tree of blocks, hubs and bridges: when a hub
// fails, each subtree below it is a part, and so is the subtree below a bridge. A zone is a
// component by two-way lines, and each hangs from the root, which holds no node.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "failures/failure_list.hpp"
#include "tree/rooted_tree.hpp"

namespace bridgeless {

/// Positions in a hub tree's order of the nodes.
struct Run {
  Node begin = 0;
  Node end = 0;
};

/// No two hubs are next to each other, and no bridge is at a hub, so each tree edge belongs to one
/// failure at most.
class HubTree {
 public:
  /// `hub_of` gives each node of a hub one node of it, and the others `none`; it is empty if there
  /// are no hubs. A zone's top is at the first of `entries` in it or, where a part stands in for
  /// the supply, at the centroid of demand. Near-linear.
  HubTree(const FailureList& failures, std::span<const Edge> lines, std::span<const NodeId> hub_of,
          std::span<const NodeId> entries);

  /// The nodes at a tree node, and those in its subtree.
  Run at(Node v) const { return {start_[v], start_[v + 1]}; }
  Run below(Node v) const { return {start_[v], start_[tree.end(v)]}; }
  Tally tally(Run run) const;
  /// Starts to fetch what a failure at each of these tree nodes will read.
  void prefetch(std::span<const Node> tops_of_parts) const;
  std::uint32_t zone_of(NodeId node) const { return zone[image[node]]; }

  /// The hub's child that the node lies below.
  Node spoke_to(Node hub, Node node) const {
    return *(std::ranges::upper_bound(hub_children_[hub], node) - 1);
  }
  /// The ends of the path of tree edges whose failures a link serves: one that ends at a hub does
  /// nothing when that fails.
  std::pair<Node, Node> path_of(const Link& link) const;
  /// By tree node: whether the edge above it is on the path of one of the chosen links.
  std::vector<bool> crossed(std::span<const Link> links,
                            std::span<const std::uint32_t> chosen) const;

  RootedTree tree;
  /// By network node.
  std::vector<Node> image, position;
  /// By position.
  std::vector<NodeId> order;
  /// By tree node. Zones are numbered in the order of their least nodes.
  std::vector<bool> is_hub;
  std::vector<std::uint32_t> zone;
  /// By zone.
  std::vector<Node> tops;
  /// By line: the tree node below it if it is a bridge, or `none`.
  std::vector<Node> bridge;

 private:
  void put_in_order(const Amounts& amounts);

  std::vector<Node> start_;
  Buckets<Node> hub_children_;
  /// By column of a tally: the sums up to each position, or empty as in `Amounts`.
  std::array<std::vector<Amount>, Tally::columns.size()> sums_;
};

}  // namespace bridgeless
