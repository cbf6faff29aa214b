// The order of the techniques. Nobody knows beforehand which will prove a part, so each gets an
// allowance, and the allowances grow level by level. The one that suits the part then ends it
// within a constant factor of its own time.
#pragma once

#include <deque>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "exact/branch_and_cut.hpp"
#include "exact/neighbourhoods.hpp"
#include "relax/lagrangian.hpp"
#include "search/incumbent.hpp"
#include "tree/reduction.hpp"

namespace bridgeless {

class PartsSearch;

/// The search on one part, in levels of growing effort, cheapest techniques first. What a level
/// does depends only on the part and the seed. Its arguments must outlive it.
class PartSearch {
 public:
  PartSearch(const Instance& part, const Context& context);
  ~PartSearch();
  PartSearch(const PartSearch&) = delete;
  PartSearch& operator=(const PartSearch&) = delete;

  /// Level 0 comes first, and always gives a plan.
  void run_level(int level);
  Incumbent& best() { return best_; }
  const Incumbent& best() const { return best_; }

 private:
  struct Tools;

  void begin();
  void make_tools();
  Lagrangian& lagrangian();
  bool eliminate_at(int level);
  void price(int level);
  bool should_count() const;
  void follow_shares(std::int64_t work);
  void solve_root(int level);
  void improve(int level);
  bool restart(int level);
  void branch(int level);
  void search_core(int level);

  const Instance& part_;
  const Context& context_;
  Incumbent best_;
  /// Whether elimination has found the cheapest cover, which with ties may be no plan.
  bool eliminated_ = false;
  /// Most parts never need these.
  std::unique_ptr<Tools> tools_;
};

/// The searches on the parts of a reduction. Every part gets a level before any gets the next, so
/// that a hard one starves no other.
class PartsSearch {
 public:
  /// `on_score` hears of the whole, on any thread but on one at a time.
  PartsSearch(Reduction reduction, const Context& context, OnScore on_score);

  /// A part may end the level early once its gap is below `enough`.
  void run_level(int level, double enough = 0);
  bool proved() const { return open_.empty(); }
  /// Nothing if the deadline left a part with no plan.
  std::optional<NamedLinks> plan() const;
  LowerBound bound() const;

 private:
  void post(std::size_t part, Score score);

  Reduction reduction_;
  const Context& context_;
  std::deque<PartSearch> parts_;
  /// Largest first.
  std::vector<PartSearch*> open_;

  OnScore on_score_;
  std::mutex mutex_;
  std::vector<Score> scores_;
  /// Of the forced links and the parts that have a plan, and how many have none.
  Score total_;
  std::size_t unplanned_;
};

}  // namespace bridgeless
