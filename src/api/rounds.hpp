// A budget, a price for risk, or no goal at all, in rounds: pose the outages' rows, search, and
// weigh the plan against the outages themselves. Any round's bound is true. If the plan is worse
// than its rows said, the next round has the missing ones, or else a finer grid.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "api/risk_run.hpp"

namespace bridgeless {

/// Links, and their risk under a budget, or else their total.
struct ValuedPlan {
  std::vector<std::uint32_t> links;
  double value = 0;
};

class Rounds {
 public:
  /// The budget is an amount. `start` may be beyond it, but `best` is a plan.
  Rounds(RiskRun& run, const RiskGoal& goal, NamedLinks start, std::optional<ValuedPlan> best = {});
  /// Among the plans that have the joins of `joined`, which `candidates` requires. Its bounds hold
  /// for no others, so it proves and reports nothing.
  Rounds(RiskRun& run, const RiskGoal& goal, NamedLinks start, const Outages& joined,
         const Candidates& candidates);

  const ValuedPlan& search();
  /// After the search.
  Plan finish();

 private:
  struct Answer {
    std::vector<std::uint32_t> links;
    LowerBound bound;
    /// The bound is the plan's value in steps.
    bool closed = false;
  };

  bool is_whole() const { return candidates_ == &run_.candidates; }
  /// Rows may be left out for lack of time only once there is a plan.
  Stop stop() const { return best_ ? run_.stop() : Stop(); }
  Answer within_budget(const budget::Posed& posed);
  Answer least_total(const budget::Posed& posed, bool rough);
  void raise(const budget::Posed& posed, const LowerBound& steps);
  bool keep(std::vector<std::uint32_t> links);

  RiskRun& run_;
  const Candidates* candidates_;
  RiskGoal goal_;
  bool certify_ = false;
  std::optional<ValuedPlan> best_;
  OutageModel model_;
  /// Whether a search within the budget ends once its plan shows missing rows.
  bool watches_rows_ = false;
  /// From the last round: a plan, and its rate of exchange in the user's units.
  NamedLinks start_;
  std::optional<double> rate_;

  double bound_ = 0;
  std::shared_ptr<Proof> proof_;
  bool proved_ = false;
};

}  // namespace bridgeless
