// Proposes links that keep to the rules, each at the cost of its length. No link repeats an edge or
// joins two nodes that no failure parts. The links are in the order of their ends.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "bridgeless/network.hpp"
#include "candidates/rules.hpp"
#include "candidates/ways.hpp"
#include "graph/bridge_forest.hpp"
#include "graph/buckets.hpp"

namespace bridgeless {

/// Throws `Error` unless some node has a position, and all are of a size that can be worked with.
void check_positions(const Network& network);

/// Gathers the links step by step. Its arguments have to outlive it.
class Proposer {
 public:
  Proposer(const Network& network, const Scope& scope, const Rules& rules);

  /// Links from each node to its `count` nearest. Only as the first step.
  void add_nearest(std::size_t count);
  /// Every link that the rules allow. Only as the first step.
  void add_all();
  /// Links from elsewhere, which the later steps build on. `links` must not be called afterwards.
  void assume(std::span<const Link> links);

  /// The cheapest further links that a full plan needs: with them, the links protect every bridge
  /// and join every piece that any links within the rules could.
  void add_further();
  /// Adds a shortest spanning forest of the groups, out of pairs that are not yet joined. It holds
  /// a shortest link across every cut between groups. `group` is by node, and below the number of
  /// nodes. Borůvka's rounds: O(log n) of them.
  void add_spanning(std::span<const Node> group);

  /// The network's edges and then the links so far.
  std::span<const Edge> edges() const { return all_; }
  std::vector<Link> links() &&;

 private:
  void add_spanning(std::span<const Node> group, Ways::Spent spent, std::vector<bool> barred = {});
  void add_further_for_failures();
  void add_further_for_outages(const Parting& parting);
  void put_in_order();

  const Network& network_;
  const Scope& scope_;
  const Rules& rules_;
  /// By node: its group of nodes that no failure parts in the network as given.
  std::vector<Node> block_;
  Buckets<NodeId> regions_;
  std::unique_ptr<Ways> ways_;
  Ways::Spent spent_;
  std::vector<Edge> all_;
  bool in_order_ = true;
};

/// By node: the number of its piece.
std::vector<Node> pieces_of(const BridgeForest& forest);

/// Links from each node to its `count` nearest, and the cheapest further links that a full plan
/// needs; or every link up to the rules' `max_length`. None repeats an edge, joins two nodes of one
/// block, or ends at a node with no position. Both throw `Error` if no node has a position, or on
/// too many links.
Candidates propose_nearest(const Network& network, std::size_t count, const Scope& scope,
                           const Rules& rules);
Candidates propose_all(const Network& network, const Scope& scope, const Rules& rules);

}  // namespace bridgeless
