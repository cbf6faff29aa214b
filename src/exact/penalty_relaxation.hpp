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
  /// numbers stay as they are until the next call, or `reprice`.
  const ByLink<Cost>& shortfalls();
  /// Updates them sooner, where these are all the links over the rows that rose since that call.
  void reprice(const Cover& links);

  /// Solves the parts in which a penalty rose, and returns the optimum as a bound on the instance.
  /// Nothing if a part is too wide or the deadline passes, and then it is of no more use.
  std::optional<LowerBound> solve(int level, const WideSolver& solve_wide);
  /// The links of that optimum, and the bridges that they leave open, in increasing order.
  Cover answer() const;
  std::vector<Node> open_bridges() const;

 private:
  struct SolvedPart {
    std::vector<Node> rows;
    Cover useful, chosen;
    LowerBound bound;
  };

  /// `Wide` holds the sum of all penalties. With no list, it prices every link.
  template <class Wide>
  void price_paths(const Cover* only);
  void update_shortfalls(const Cover* only);
  /// Forgets each part that a risen row or a touched link is in, and adds its rows and links to
  /// those.
  void dissolve_changed_parts();
  void dissolve(Node row);
  /// These links, named by their ids, and then for each of these rows a skip link over it alone. A
  /// side row is a further leaf, with members.
  Instance relaxed(std::span<const Node> rows, const Cover& useful) const;
  Node row_of(const TreeLink& skip) const { return raw(skip.name) - first_skip_; }
  std::vector<Member> members_in(const Instance& useful, std::span<const Node> image) const;
  std::optional<SolvedPart> solve_part(const Instance& part, int level,
                                       const WideSolver& solve_wide) const;
  void audit() const;
  LowerBound bound() const;
  ProofStep step() const;

  const Instance& instance_;
  Cost scale_;
  Context context_;
  std::uint32_t first_skip_;
  std::vector<SideRow> side_rows_;
  /// By row.
  std::vector<Cost> penalty_;
  Sum total_penalty_ = 0;
  ByLink<Cost> shortfalls_;
  bool shortfalls_stale_ = true;

  /// Since the last solve: the rows whose penalties rose, and the useful links over them. They may
  /// repeat.
  std::vector<Node> risen_;
  Cover touched_;
  /// One that was dissolved has no rows.
  std::vector<SolvedPart> solved_;
  /// By row: its place in `solved_`, or `none`.
  std::vector<std::uint32_t> part_of_;
  /// The answer, as `add_to_covered` puts it on the tree.
  std::vector<std::int32_t> answer_ends_;
};

}  // namespace bridgeless
