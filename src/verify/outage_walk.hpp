// The checker's own outages: each failure's unfed parts before any link is built, and their losses.
#pragma once

#include <deque>
#include <functional>
#include <span>
#include <vector>

#include "failures/losses.hpp"
#include "verify/reach.hpp"

namespace bridgeless::checker {

struct Outage {
  FailureId id = 0;
  Failure failure;
  /// Failure 0 has the base parts. Any other has only those that it changes, in their pieces.
  std::vector<UnfedPart> parts;
  /// By part: one of its nodes.
  std::vector<NodeId> nodes;
  /// Outside the base parts.
  Load shut;
  Loss fixed;
};

class OutageWalk {
 public:
  /// The list must outlive it.
  explicit OutageWalk(const FailureList& failures);

  /// Before the walk: follows also the network with these links built, of which it leaves out the
  /// unusable ones.
  Reach& add_plan(const std::function<bool(Index)>& is_built);
  /// Once, in the order of the failures.
  void for_each(const std::function<void(const Outage&)>& visit);

  const Sweep& sweep() const { return sweep_; }
  const Losses& losses() const { return losses_; }
  /// Its sets are the parts.
  Reach& unbuilt() { return reaches_.front(); }
  /// Whether the node's part of failure 0 has `min_impact` nodes.
  bool home_counts(NodeId node) const {
    return home_sizes_[reaches_.front().home(node)] >= failures_.scope().min_impact;
  }

  /// During a visit: the position of the node's part, or `none` if the node is fed, or is shut
  /// outside the base parts. It adds a base part that the outage lacks.
  Index part_of(NodeId node);

 private:
  std::vector<bool> edges_held(bool with_standby) const;
  Reach& add_reach(bool with_standby);
  /// By failure, a position in `tripped_`.
  std::vector<Index> find_trips();
  Load shut_outside_base(std::span<const NodeId> nodes) const;
  Index& slot_of(NodeId node);
  Index add_part(NodeId node);
  void find_parts(FailureId id);

  const FailureList& failures_;
  Losses losses_;
  Sweep sweep_;
  std::deque<Reach> reaches_;
  std::vector<Load> tripped_;
  std::vector<Index> home_sizes_;
  Outage outage_;
  /// The positions of the parts: by root, and for shut nodes by their base part's least node.
  std::vector<Index> slots_, shut_slots_;
};

}  // namespace bridgeless::checker
