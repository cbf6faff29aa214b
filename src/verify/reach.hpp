// What supply reaches while some lines are down, for a whole list of such cases at once.
//
// The cases are halved again and again. A line that no case of a half takes down is joined on the
// way into that half, and taken back on the way out. So the list costs O(log² n) for each line that
// a case takes down, whatever its kind. One-way edges are searched at each case that can change
// what they feed.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "failures/failure_list.hpp"
#include "graph/buckets.hpp"
#include "verify/proof_state.hpp"

namespace bridgeless::checker {

using Load = bridgeless::Tally;

class Reach;

/// Runs through the cases. Its lines are the network's edges, and then the list's links.
class Sweep {
 public:
  explicit Sweep(const FailureList& failures);

  /// Calls `visit(i)` for each case in order, with the reaches as that case leaves them. Of a case
  /// only the nodes, edges and links count.
  void run(Index cases, const std::function<Failure(Index)>& case_at,
           std::span<Reach* const> reaches, const std::function<void(Index)>& visit);

  const FailureList& failures() const { return failures_; }
  std::span<const Edge> lines() const { return lines_; }
  std::span<const Index> lines_at(NodeId node) const { return at_[node]; }
  Index first_link() const { return static_cast<Index>(failures_.network().edges.size()); }

  /// In the case that is being visited. A line is down only if some reach holds it.
  bool is_shut(NodeId node) const { return shut_[node]; }
  bool is_down(Index line) const { return blocked_[line] > 0; }

 private:
  void descend(Index from, Index to, const std::function<void(Index)>& at_leaf);
  std::span<const Index> down_in(Index from, Index to) const {
    return {down_.data() + first_down_[from], down_.data() + first_down_[to]};
  }

  const FailureList& failures_;
  std::vector<Edge> lines_;
  Buckets<Index> at_;
  std::span<Reach* const> reaches_;
  /// The lines that each case takes down, and by line: how often the cases in hand do.
  std::vector<Index> down_, blocked_;
  std::vector<std::size_t> first_down_;
  std::vector<bool> shut_;
};

/// The sets of nodes that some of the lines join both ways, and which of them are fed.
class Reach {
 public:
  struct Set {
    Index size = 1;
    /// How many ends of one-way edges it holds, and one more for the supply.
    Index ports = 0;
    NodeId least_node = 0;
    /// The least and the greatest place of a node.
    Index low = 0, high = 0;
  };

  /// `holds` is by line. Where a part stands in for the supply, that is the one which `leader`
  /// chooses; a reach with no leader needs loads. A leader comes first in the sweep.
  Reach(const Sweep& sweep, std::vector<bool> holds, const Reach* leader = nullptr);

  /// Before the sweep.
  void set_loads(const std::function<Load(NodeId)>& load_of);
  void set_places(std::span<const Index> places);

  /// With nothing down: the least node of the node's set, and whether that is fed.
  NodeId home(NodeId node) const { return home_[node]; }
  bool was_fed(NodeId node) const { return was_fed_[node]; }

  /// The rest is about the case that is being visited. A set goes by its root.
  NodeId root(NodeId node) const {
    while (parent_[node] != node) node = parent_[node];
    return node;
  }
  const Set& set(NodeId root) const { return sets_[root]; }
  const Load& load(NodeId root) const { return loads_[root]; }
  /// Leads round all the nodes of a set.
  NodeId next(NodeId node) const { return next_[node]; }
  /// For a node that is not shut.
  bool is_fed(NodeId node) const;
  /// The unfed sets, but for shut nodes and for sets that are unfed and whole with nothing down.
  std::span<const NodeId> lost() const { return lost_; }
  /// Its one-way edges, live or not.
  std::span<const Index> one_way() const { return one_way_; }
  /// False if no live one-way edge ends in a set that has lost its supply.
  bool is_rerouted() const { return rerouted_; }

 private:
  friend class Sweep;
  struct Joint {
    NodeId child;
    Set before;
  };

  bool is_one_way(Index line) const;
  void restore(Index line);
  void join(NodeId a, NodeId b);
  void undo(std::size_t joints);
  void settle(std::span<const Index> down);
  void list_once(NodeId node);
  void choose_stand_ins();
  void follow_one_way();
  /// The node that names the piece whose stand-in could feed this node.
  NodeId piece_of(NodeId node) const;

  const Sweep& sweep_;
  const Intact& intact_;
  const Scope& scope_;
  const Reach* leader_;
  std::vector<bool> holds_;
  std::vector<Index> one_way_;

  std::vector<NodeId> parent_, next_;
  std::vector<Set> sets_;
  std::vector<Load> loads_;
  std::vector<Joint> joints_;

  std::vector<NodeId> home_;
  std::vector<Index> home_ports_;
  std::vector<bool> was_fed_;
  NodeId main_piece_ = 0;

  /// Each mark holds the number of the case in which it was last set.
  Index now_ = 0;
  std::vector<Index> listed_, reached_, chosen_;
  /// By piece, where it is `chosen_`.
  std::vector<NodeId> stand_in_;
  std::vector<NodeId> lost_;
  bool rerouted_ = false;
};

}  // namespace bridgeless::checker
