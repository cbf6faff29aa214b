// What the questions about risk share: the clock, the outages, and the way from links to a result.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "bridgeless/risk.hpp"
#include "outages/build_order.hpp"
#include "outages/outages.hpp"
#include "questions/budget/pose.hpp"
#include "questions/task.hpp"

namespace bridgeless {

/// The arguments must outlive it.
class RiskRun {
 public:
  /// Throws `Error` on a problem or options that do not fit a search about risk.
  RiskRun(const Network& network, const Candidates& given_candidates, const Exposure& exposure,
          const Options& given_options, const Tuning& tuning);

  /// With this share of the time that is left.
  Options part_of(double share) const;
  /// Does the work with the deadline brought forward to this share of the time that is left.
  void for_share_of_time(double share, const std::function<void()>& work);
  Stop stop() const {
    return [this] { return deadline.passed(); };
  }
  Context context(bool certify);
  /// Runs a search of `posed`, and gives the progress that it posts to the options' callback.
  void watch(const budget::Posed& posed, bool certify,
             const std::function<void(const Context&, const OnScore&)>& search);

  /// The links among these columns, in increasing order.
  std::vector<std::uint32_t> links_in(const NamedLinks& columns) const;
  double cost_of(Built links) const;
  /// It has no status, goal or bound yet.
  Plan plan_of(LinkOrder order, bool feeds_all = false) const;
  /// In the order to build them, without the useless ones, and with the goal's figures.
  Plan plan_for(Built links, const RiskGoal& goal) const;
  /// The risk under a budget, or else the total. It keeps time back for the result.
  double value_of(Built links, const RiskGoal& goal);
  /// In increasing order.
  std::vector<std::uint32_t> required() const;
  /// The candidates, with these required too.
  Candidates requiring(Built links) const;

  const Candidates& candidates;
  const Options& options;
  Deadline deadline;
  Counters counters;
  Outages outages;
  Task task;
  /// With no link built.
  Evaluation before;

 private:
  const Tuning& tuning_;
  Workers workers_;
  /// The seconds that are kept back for the result.
  double reserved_ = 0;
};

/// Whether a bound proves a value, to the grid's tolerance of `scale` where `may_round`.
bool proves(double bound, double value, bool may_round, double scale);

}  // namespace bridgeless
