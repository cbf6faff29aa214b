// The network before anything fails: what each edge does, and which nodes have no supply.
#pragma once

#include <cstddef>
#include <vector>

#include "failures/tally.hpp"
#include "graph/ids.hpp"

namespace bridgeless {

class Intact {
 public:
  Intact(const Network& network, const Exposure& exposure, const Scope& scope,
         const Amounts& amounts);

  bool is_supply(NodeId node) const { return supply_[node]; }
  /// Where a part stands in for the supply, no edge is.
  bool is_one_way(std::size_t edge) const { return one_way_[edge]; }
  /// A closed edge is, if with all of them open both its ends have supply, or lie in one part. Any
  /// other is an ordinary edge.
  bool is_standby(std::size_t edge) const { return standby_[edge]; }
  bool has_standby() const { return has_standby_; }
  /// Whether the node lies in a base part: one that has no supply until links bring it.
  bool in_base(NodeId node) const { return base_[node]; }
  /// Whether in the node's piece the heaviest part stands in for the supply.
  bool has_stand_in(NodeId node) const { return stand_in_[node]; }
  /// One of infinite cost is not, nor one between pieces that are kept apart.
  bool is_usable(const Link& link) const;

 private:
  void find_stand_ins(const Scope& scope, const Amounts& amounts);
  /// By node: `none` if it has supply, and otherwise the least node of its part.
  std::vector<Node> unfed_parts(const Network& network, const Scope& scope,
                                const std::vector<bool>& open) const;

  std::vector<bool> supply_, one_way_, standby_, base_, stand_in_;
  /// By node: the least of its piece. Empty if no link can be between pieces that are kept apart.
  std::vector<Node> piece_;
  bool has_standby_ = false;
};

}  // namespace bridgeless
