// The parts that one failure leaves, and which of them are fed, with no link built. A failure cuts
// pieces out of some zones, and each piece is a few runs of a hub tree's order. For bridges or a
// hub the tree gives them. For anything else a search spreads from the damage, and stops in a zone
// once all but one of its fronts have met or died out. So a zone's rest is never walked.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

#include "outages/hub_tree.hpp"

namespace bridgeless {

/// A zone's number stands for what is left of that zone, and higher numbers for the pieces.
using PartId = std::uint32_t;

class Splitter {
 public:
  struct Setup {
    /// What `Failure::Kind::segment` shuts. Empty if there are no valves.
    const Segments* segments = nullptr;
    bool sites = false;
    /// Whether the standby lines carry.
    bool standby = true;
    /// Links that count as edges, in increasing order. Each feeds a base part that the others do
    /// not.
    std::vector<std::uint32_t> joins;
    /// With those: the same network without them. It takes each failure first, and chooses which
    /// part stands in for the supply.
    const Splitter* leader = nullptr;
  };
  Splitter(const FailureList& failures, Setup setup);

  /// Everything below is about the last failure that was split. Its kind says whether it is one
  /// segment or one site; its spells play no part, nor its links but for the joins.
  void split(const Failure& failure);
  std::span<const std::uint32_t> joins() const { return joins_; }
  bool is_join(std::uint32_t link) const { return std::ranges::binary_search(joins_, link); }
  bool takes_joins(const Failure& failure) const {
    return std::ranges::any_of(failure.links, [&](std::uint32_t link) { return is_join(link); });
  }

  /// Failures are in no order of the tree, so a loop over all of them waits for memory unless it
  /// calls this for each first.
  void look_ahead(FailureId id) const;

  /// Those without supply, but for the base parts that the failure does not split.
  std::span<const PartId> unfed() const { return unfed_; }
  /// The shut nodes of each zone.
  std::span<const PartId> shut() const { return shut_; }
  /// O(log runs).
  PartId part_of(NodeId node) const;
  bool is_fed(PartId part) const { return fed_[part]; }
  bool is_shut(PartId part) const { return !is_rest(part) && piece(part).shut; }
  bool is_rest(PartId part) const { return part < zone_count(); }
  std::uint32_t zone_of(PartId part) const { return is_rest(part) ? part : piece(part).zone; }
  bool in_base(PartId part) const { return roles_[zone_of(part)] == Role::base; }
  std::uint32_t zone_count() const { return static_cast<std::uint32_t>(roles_.size()); }
  Tally tally(PartId part) const;
  /// The first in the order. `none` if nothing is left of a zone.
  NodeId node_in(PartId part) const;

  /// The node of the tree in use that failed, and the one whose subtree is the part; or `none`.
  Node hub() const { return hub_; }
  Node top_of(PartId part) const { return is_rest(part) ? none : piece(part).top; }
  std::size_t branch_count() const { return pieces_.size() - shut_.size(); }

  /// The main tree comes first. Sites within segments have a second.
  std::span<const HubTree> trees() const { return trees_; }
  std::size_t tree_in_use() const { return in_use_; }
  const HubTree& tree() const { return trees_[in_use_]; }
  Run run_of_zone(std::uint32_t zone) const { return tree().below(tree().tops[zone]); }
  /// Those of the zone's pieces, in order.
  std::span<const std::pair<Run, PartId>> runs_cut_from(std::uint32_t zone) const;

  template <class Visit>
  void for_runs(PartId part, const Visit& visit) const {
    if (!is_rest(part)) {
      for (auto at = piece(part).first_run; at < piece(part).end_run; ++at) visit(piece_runs_[at]);
      return;
    }
    auto [begin, end] = run_of_zone(part);
    for (const auto& [cut, unused] : runs_cut_from(part)) {
      if (begin < cut.begin) visit(Run{begin, cut.begin});
      begin = cut.end;
    }
    if (begin < end) visit(Run{begin, end});
  }

  /// Calls `visit(from, to)` for each one-way edge that joins the part to another, unless the
  /// failure takes it out by name. Either may be shut.
  template <class Visit>
  void for_one_way(PartId part, const Visit& visit) const {
    if (terminals_[in_use_].empty()) return;
    for_runs(part, [&](Run run) {
      for (const auto& [unused, edge] : terminals_in(run)) {
        const PartId from = part_of(failures_->network().edges[edge].source);
        const PartId to = part_of(failures_->network().edges[edge].target);
        if (from != to && !is_removed_[edge]) visit(from, to);
      }
    });
  }

 private:
  enum class Role : std::uint8_t { supplied, stand_in, base };
  struct Piece {
    std::uint32_t zone = 0;
    Node top = none;
    bool shut = false;
    std::uint32_t first_run = 0, end_run = 0;
  };
  /// An end of a one-way edge: its position, and the edge.
  using Terminal = std::pair<Node, std::uint32_t>;

  const Piece& piece(PartId part) const { return pieces_[part - zone_count()]; }
  std::span<const Terminal> terminals_in(Run run) const;
  std::vector<NodeId> hubs_of(const Segments& segments) const;

  void find_roles();
  void forget();
  void add_piece(Node top, bool shut, std::span<const Run> runs);
  void cut_at_hub(Node hub);
  void cut_at_bridges();
  /// Searches once for each failure of the list.
  void cut_as_searched(const Failure& failure);
  void cut_by_search(std::span<const NodeId> shut);
  /// Each node is given with a number that its piece shares.
  void add_pieces(std::vector<std::pair<std::uint32_t, Node>> positions, bool shut);
  void choose_stand_ins();
  /// A node of the part that stands in for the supply in this node's zone, or `none`.
  NodeId stand_in_for(NodeId node) const;
  bool moves_supply() const;
  void spread_supply();

  const FailureList* failures_;
  std::vector<std::uint32_t> joins_;
  const Splitter* leader_;
  /// By edge, a loop for one that does not carry both ways; then the joins; then lines that tie the
  /// supply.
  std::vector<Edge> lines_;
  std::vector<HubTree> trees_;
  std::vector<std::vector<Terminal>> terminals_;
  std::vector<Role> roles_;
  /// By zone: a node outside the base parts, or `none`.
  std::vector<NodeId> anchors_;
  std::vector<std::uint32_t> supplied_zones_;
  /// Made for the first search. `front_` is by node, and `none` between searches.
  Buckets<std::uint32_t> lines_at_;
  std::vector<std::uint32_t> front_, fronts_alive_;
  std::unordered_map<FailureId, std::pair<std::vector<Piece>, std::vector<Run>>> searched_;

  std::size_t in_use_ = 0;
  Node hub_ = none;
  std::vector<std::uint32_t> removed_;
  std::vector<Node> tops_;
  std::vector<bool> is_removed_;
  std::vector<Piece> pieces_;
  std::vector<Run> piece_runs_;
  std::vector<std::pair<Run, PartId>> runs_;
  /// The zones whose rests may have lost supply.
  std::vector<std::uint32_t> touched_;
  std::vector<bool> fed_;
  std::vector<PartId> unfed_, shut_;
};

}  // namespace bridgeless
