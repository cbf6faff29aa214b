// The problem of penalties.hpp for given penalties. Only links that cost less than the penalties
// which they save are kept, and those fall into parts. Penalties only rise, so a part in which none
// rose is as it was, and keeps its answer.
#pragma once

#include <cstdint>
#include <vector>

#include "exact/penalties.hpp"
#include "exact/split.hpp"

namespace bridgeless {

/// Every plan holds a link across `cut` that is not `excluded`: one of `members`.
struct SideRow {
  std::vector<BridgeId> cut;
  Cover excluded, members;
};

/// An instance whose rows may stay open for a penalty. The rows are its tree edges, by their nodes,
/// and then the side rows. Penalties only rise, and are in steps times `scale`.
class PenaltyRelaxation {
 public:
  PenaltyRelaxation(const Instance& instance, Cost scale, const Context& context);

  Cost penalty(Node row) const { return penalty_[row]; }
  void set_penalty(Node row, Cost penalty);
  /// It starts with no penalty, and must get one. So must each edge of its cut.
  void add_side_row(SideRow row);
  const std::vector<SideRow>& side_rows() const { return side_rows_; }

  /// By link: its cost less the penalties that it saves. Only a negative one is worth having. The
  /// numbers stay as they are until the next call.
  const ByLink<Cost>& shortfalls();

  /// The cheapest links and their cost with the penalties, as a bound on the instance. It solves
  /// only the parts in which a penalty rose. Nothing if one is too wide or the deadline passes.
  std::optional<BoundedCover> solve(int level, const WideSolver& solve_wide);

 private:
  struct SolvedPart {
    Cover links;
    LowerBound bound;
    /// Of the part's names and costs, which test builds compare.
    std::uint64_t checksum = 0;
  };

  /// `Wide` holds the sum of all penalties.
  template <class Wide>
  void price_paths();
  /// The useful links, named by their ids, and then for each row with a penalty a skip link over it
  /// alone. A side row is a further leaf, with members. `rows` gets the row of each tree edge.
  Instance relaxed(std::vector<Node>& rows);
  Node row_of(const TreeLink& skip) const { return raw(skip.name) - first_skip_; }
  std::vector<Member> members_in(const Instance& useful, std::span<const Node> image) const;
  bool solve_part(const Instance& part, int level, const WideSolver& solve_wide);
  ProofStep step() const;

  const Instance& instance_;
  Cost scale_;
  Context context_;
  std::uint32_t first_skip_;
  std::vector<SideRow> side_rows_;
  /// By row.
  std::vector<Cost> penalty_;
  std::vector<bool> rose_;
  Sum total_penalty_ = 0;
  ByLink<Cost> shortfalls_;
  bool shortfalls_stale_ = true;
  /// By the first row of a part. An entry at any other row is stale, and is never read.
  std::vector<SolvedPart> solved_;
};

}  // namespace bridgeless
