#pragma once

#include <vector>

#include "bridgeless/bound.hpp"
#include "relax/lasserre.hpp"
#include "relax/prices.hpp"
#include "relax/shadow_closure.hpp"
#include "tree/bridge_tree.hpp"

namespace bridgeless {

/// A network's problem as the relaxations see it, and the way back to the user's terms. Every plan
/// that protects what the candidates can is a cover of its tree. Its arguments must outlive it.
class BoundProblem {
 public:
  /// Throws `Error` on bad input.
  BoundProblem(const Network& network, const Candidates& candidates, const BoundOptions& options);

  const Instance& instance() const { return tree_.instance; }
  const CostGrid& grid() const { return grid_; }
  /// The user's own, for the instance or its closure.
  ByLink<double> costs(const Instance& instance) const;
  bool is_sdp() const;
  /// These throw `Error` on a model past its limit.
  ShadowClosure closure() const;
  Lasserre lasserre(const ShadowClosure& closure) const;

  /// A result with only the fields that describe the problem.
  Bound blank_result() const;
  /// A link of the instance, or of its closure.
  LinkShare share(const TreeLink& link) const;
  LinkShare shadow_share(const TreeLink& link) const;
  Edge edge(Node bridge) const { return network_->edges[edge_of_[bridge]]; }
  Certificate certificate(const Prices& prices) const;
  /// The rows of the sets of more than one bridge in a certificate for this problem.
  std::vector<Row> odd_cuts(const Certificate& certificate) const;

 private:
  Node bridge_at(Edge edge) const;

  const Network* network_;
  const Candidates* candidates_;
  const BoundOptions* options_;
  NetworkSummary summary_;
  std::size_t unprotectable_ = 0;
  std::vector<NodeId> anchors_;
  CostGrid grid_;
  BridgeTree tree_;
  /// By tree node: the network's edge above it, and its first node.
  std::vector<std::uint32_t> edge_of_;
  std::vector<NodeId> representatives_;
};

}  // namespace bridgeless
