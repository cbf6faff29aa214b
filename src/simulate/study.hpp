// Plans in a simulator: what each failure loses with them, against what is served today.
#pragma once

#include <atomic>
#include <cmath>
#include <map>
#include <memory>
#include <mutex>
#include <span>
#include <vector>

#include "bridgeless/simulate.hpp"
#include "outages/outages.hpp"
#include "search/deadline.hpp"
#include "simulate/scenarios.hpp"

namespace bridgeless {

/// A plan under study. Failures have the same ids in all trials, but for the links' own, which are
/// last. As by connectivity, failure 0 has what is lost with nothing broken, and the others have
/// what they add to that.
struct Trial {
  Trial(const Network& network, const Exposure& exposure, const Scope& scope,
        std::vector<Link> built, std::vector<Pipe> sized);

  const FailureList& failures() const { return outages.failures(); }
  bool has(FailureId id) const { return !std::isnan(simulated[id]); }

  std::vector<Link> links;
  std::vector<Pipe> pipes;
  Outages outages;
  /// Risks by failure. `waiting` is the part that is the wait for switching, which no run shows.
  std::vector<double> connectivity, waiting;
  /// NaN until it is run.
  std::vector<double> simulated;
  std::vector<char> failed;

  /// With nothing broken: the service, and the weighted demand that is lost.
  Service intact;
  double standing = 0;
};

class Study {
 public:
  /// The arguments must outlive it. It runs the network as it is, with nothing broken.
  Study(const Network& network, const Exposure& exposure, Simulator& simulator,
        const Options& options, const Deadline& deadline);

  /// With failure 0 run.
  std::unique_ptr<Trial> trial(std::vector<Link> links, std::vector<Pipe> pipes);
  /// Runs those that have not been run, in order, for as long as there is time. Says whether it got
  /// through. The results do not depend on the number of threads.
  bool run(Trial& trial, std::span<const FailureId> ids, const Deadline& deadline);
  /// The same for all that `before` has, the greatest risk first.
  bool run_all(Trial& trial, const Deadline& deadline);

  Trial& before() { return *before_; }
  const Trial& before() const { return *before_; }
  /// By simulation wherever both this trial and `before` have been run.
  double risk_of(const Trial& trial) const;
  Simulated figures(const Trial& trial) const;

  struct Harm {
    double risk = 0;
    /// The greatest share of its demand that a node loses, but for those that have no supply today.
    double worst = 0;
  };
  /// With nothing broken, and without some of the trial's links.
  Harm harm(const Trial& trial, std::span<const std::uint32_t> without);

  /// What the progress shows as the plan's value.
  void show(double risk) { shown_ = risk; }
  void report_progress();

 private:
  struct Worker {
    Simulator& simulator;
    Scenarios scenarios;
  };

  std::optional<Service> run_once(Simulator& simulator, const Scenario& scenario);
  void run_failure(Worker& worker, Trial& trial, FailureId id);
  /// What the network gives today with nothing broken, over so many hours.
  const std::vector<double>& baseline(Simulator& simulator, double hours);
  double lost(const std::vector<double>& baseline, const std::optional<Service>& service) const;
  void find_dry_tanks();
  void add_pressure_shift(const Trial& trial, Simulated& figures) const;
  void add_differences(const Trial& trial, Simulated& figures) const;

  const Network* network_;
  const Exposure* exposure_;
  const Options* options_;
  const Deadline* clock_;
  Simulator* simulator_;
  std::vector<std::unique_ptr<Simulator>> copies_;
  unsigned threads_;

  std::vector<double> demand_;
  std::unique_ptr<Trial> before_;
  /// By failure: with nothing built, a tank does not outlast it.
  std::vector<bool> runs_dry_;
  std::mutex baselines_guard_;
  std::map<double, std::vector<double>> baselines_;

  std::atomic<std::size_t> runs_ = 0, failed_runs_ = 0;
  double shown_ = NAN, last_report_ = 0;
};

}  // namespace bridgeless
