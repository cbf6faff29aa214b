// What a study says of a plan.
#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "graph/total_cost.hpp"
#include "simulate/study.hpp"

namespace bridgeless {
namespace {

/// A smaller share of the risk is no difference.
constexpr double least_difference = 1e-5;

/// Both sides of a comparison count a failure in the same way.
bool both_have(const Trial& one, const Trial& other, FailureId id) {
  return one.has(id) && (id >= other.simulated.size() || other.has(id));
}

/// A plan gets no credit for a run that does not converge without it, beyond what connectivity
/// gives.
double risk_without(const Trial& before, const Trial& trial) {
  long double sum = 0;
  for (FailureId id = 0; id < before.simulated.size(); ++id) {
    sum += !both_have(before, trial, id) ? before.connectivity[id]
           : before.failed[id] == 0      ? before.simulated[id]
                                         : std::max(before.connectivity[id], trial.simulated[id]);
  }
  return without_noise(std::max(sum, 0.0L));
}

}  // namespace

double Study::risk_of(const Trial& trial) const {
  long double sum = 0;
  for (FailureId id = 0; id < trial.simulated.size(); ++id) {
    sum += both_have(trial, *before_, id) ? trial.simulated[id] : trial.connectivity[id];
  }
  return without_noise(std::max(sum, 0.0L));
}

void Study::add_pressure_shift(const Trial& trial, Simulated& figures) const {
  const std::vector<double>& was = before_->intact.pressures;
  const std::vector<double>& is = trial.intact.pressures;
  if (was.empty() || is.empty()) return;
  figures.pressure_shift = 0;
  for (NodeId node = 0; node < was.size(); ++node) {
    const double shift = std::abs(is[node] - was[node]);
    if (demand_[node] == 0 || !(shift > *figures.pressure_shift)) continue;
    figures.pressure_shift = shift;
    figures.shifted_node = node;
  }
}

void Study::add_differences(const Trial& trial, Simulated& figures) const {
  const auto apart = [&](FailureId id) {
    return std::abs(trial.simulated[id] - trial.connectivity[id]);
  };
  const double least = least_difference * std::max(figures.risk_before, figures.risk);
  std::vector<FailureId> ids;
  for (FailureId id = 0; id < trial.simulated.size(); ++id) {
    if (both_have(trial, *before_, id) && apart(id) > least) ids.push_back(id);
  }
  std::ranges::stable_sort(ids, std::greater(), apart);
  ids.resize(std::min(ids.size(), listed_differences));
  for (const FailureId id : ids) {
    const Failure failure = trial.failures()[id];
    figures.differences.push_back({{failure.edges.begin(), failure.edges.end()},
                                   {failure.nodes.begin(), failure.nodes.end()},
                                   {failure.links.begin(), failure.links.end()},
                                   without_noise(trial.simulated[id]),
                                   trial.connectivity[id],
                                   trial.failed[id] == 0});
  }
}

Simulated Study::figures(const Trial& trial) const {
  Simulated figures{.simulator = simulator_->description(),
                    .risk_before = risk_without(*before_, trial),
                    .risk = risk_of(trial),
                    .runs = runs_,
                    .failed_runs = failed_runs_,
                    .pressure_unit = simulator_->pressure_unit()};
  for (FailureId id = 0; id < trial.simulated.size(); ++id) {
    figures.unsimulated += !both_have(trial, *before_, id);
  }
  const std::vector<double>& today = baselines_.at(0);
  const double demand = std::accumulate(demand_.begin(), demand_.end(), 0.0);
  if (demand > 0)
    figures.unserved = 1 - (std::accumulate(today.begin(), today.end(), 0.0) / demand);
  add_pressure_shift(trial, figures);
  add_differences(trial, figures);

  if (figures.unsimulated > 0) {
    figures.notes.push_back(fmt::format(
        "the simulation stopped early, so {} of the {} failures count by connectivity alone; raise "
        "--time-limit",
        figures.unsimulated, trial.simulated.size() - 1));
  }
  if (figures.unserved >= 0.001) {
    figures.notes.push_back(fmt::format(
        "with nothing broken, {:.1f}% of the demand is not served; the simulated risk leaves that "
        "out",
        100 * figures.unserved));
  }
  const auto failed_before = std::ranges::count(before_->failed, 1);
  const auto failed_after = std::ranges::count(trial.failed, 1);
  if (failed_before + failed_after > 0) {
    figures.notes.push_back(fmt::format(
        "the simulation does not converge in {} of the failures{}; all demand counts as lost "
        "there{}",
        failed_before,
        trial.links.empty() ? "" : fmt::format(" without the plan, and {} with it", failed_after),
        trial.links.empty() ? "" : ", but that is never to the plan's credit"));
  }
  return figures;
}

Simulated simulate(const Network& network, std::span<const Link> plan, const Exposure& exposure,
                   Simulator& simulator, const Options& options, std::span<const Pipe> pipes) {
  const Deadline deadline(options.time_limit, options.stop);
  Study study(network, exposure, simulator, options, deadline);
  if (plan.empty()) {
    study.run_all(study.before(), deadline);
    return study.figures(study.before());
  }
  const auto trial = study.trial({plan.begin(), plan.end()}, {pipes.begin(), pipes.end()});
  study.run_all(study.before(),
                Deadline((options.time_limit - deadline.elapsed()) / 2, options.stop));
  study.run_all(*trial, deadline);
  return study.figures(*trial);
}

}  // namespace bridgeless
