// Branch and cut (Padberg and Rinaldi, 1991) with reliability branching (Achterberg, Koch and
// Martin, 2005). A branch is closed only by a bound recomputed from prices, or by a cut that its
// links cannot meet, never on the engine's word. With no engine it is an enumeration.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <queue>
#include <tuple>
#include <vector>

#include "exact/branch_tree.hpp"
#include "relax/cut_lp.hpp"
#include "relax/parity_cuts.hpp"
#include "search/incumbent.hpp"

namespace bridgeless {

/// Enough `work()` to solve the LP about once at level 1, and twice as much at each further level.
inline std::int64_t lp_work(const Instance& part, int level) {
  const std::int64_t nodes = part.tree.size();
  return ((250 + nodes) * (200 + nodes)) << std::min(level - 1, 20);
}

class BranchAndCut {
 public:
  /// `best` has a plan, and others may improve it between runs. `weights` says which links the LP
  /// starts with. `best` and `context` must outlive it.
  BranchAndCut(Incumbent& best, const ByLink<double>& weights, const Context& context);

  /// One for the plans that meet `condition`, which starts where `root` has paused. It gives `best`
  /// no bound, as its own hold only for those plans.
  BranchAndCut(const BranchAndCut& root, Row condition, Incumbent& best);

  /// Goes on until the proof, or for about this much more `work()`. It also pauses once, before the
  /// first branching, and then returns true.
  bool run(std::int64_t work);
  std::int64_t work() const { return lp_.work(); }

  /// Before the first run: a row that every plan meets.
  void add_row(Row row) { lp_.add_lasting_rows({std::move(row)}); }
  bool is_branching() const { return paused_; }
  /// Before any branching: the links in the LP, rounded down, if a `CountBranch` should take over.
  std::optional<std::int64_t> count_to_branch_on() const;

  /// The best prices before any branching.
  const PricedBound& root() const { return root_; }
  /// The last fractional plan that met the question's cuts. Empty if none has yet.
  const Shares& shares() const { return shares_; }
  /// What its branches prove by now.
  Sum bound() const;
  /// For a value up to that.
  LowerBound proof_of(Sum value) const;

 private:
  /// By how much the bound has risen for each unit that a link's share was moved.
  struct Pseudocost {
    double sum = 0;
    std::uint32_t count = 0;
  };
  /// A branch to come back to: its bound, the LP's value in its parent, and its number.
  struct Waiting {
    Sum bound;
    double estimate;
    std::uint32_t branch;

    /// The least bound comes first, and the newest of equals.
    bool operator<(const Waiting& other) const {
      return std::tie(other.bound, other.estimate, branch) <
             std::tie(bound, estimate, other.branch);
    }
  };

  void enter(std::uint32_t branch);
  /// Works on the current branch, and closes or divides it unless the work runs out first.
  void advance(std::int64_t until);
  std::vector<CutFamily> cut_families();
  bool cuts_pay();
  /// Takes the LP's bound for the current branch, and closes it if that is enough.
  bool close_if_beaten();
  void round();
  LinkId choose_link();
  void record(LinkId link, Fix fix, double gain, double moved);
  void divide(LinkId link);

  Incumbent& best_;
  const Instance& instance_;
  const Context& context_;
  CutLp lp_;
  ParityCuts parity_;
  PricedBound root_;
  Shares shares_;
  bool paused_ = false;

  std::shared_ptr<BranchTree> tree_ = std::make_shared<BranchTree>();
  std::priority_queue<Waiting> waiting_;
  std::uint32_t current_ = 0;
  Fixes fixes_;
  /// The cost of the plan that the settled links were found for.
  Sum settled_for_ = no_cost;
  /// The least bound of a closed branch.
  Sum closed_ = no_cost;
  /// The current branch's value at each round of cuts.
  std::vector<double> rounds_;
  /// The links in the root's LP, and for how many rounds they have been as many.
  double links_ = 0;
  std::size_t stuck_ = 0;
  ByLink<std::array<Pseudocost, 2>> pseudocosts_;
};

}  // namespace bridgeless
