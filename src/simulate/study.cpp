#include "simulate/study.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <numeric>
#include <thread>
#include <utility>

#include "bridgeless/error.hpp"
#include "graph/workers.hpp"

namespace bridgeless {
namespace {

/// Runs within a batch may start from each other, so batches are the same on any number of threads.
constexpr std::size_t batch = 16;
/// A node that is short by less of its demand is served: simulators stop at a tolerance.
constexpr double served_within = 1e-6;

std::vector<double> risks_by_failure(const Outages& outages) {
  std::vector<double> risks(outages.failures().size());
  for (const FailureOutage& outage : outages.evaluate(outages.usable()).outages) {
    risks[outage.failure] = outage.loss.risk;
  }
  return risks;
}

/// Failures a year times their hours.
double time_out(const Failure& failure) {
  double sum = 0;
  for (const Spell spell : failure.spells) sum += spell.rate * spell.hours;
  return sum;
}

}  // namespace

Trial::Trial(const Network& network, const Exposure& exposure, const Scope& scope,
             std::vector<Link> built, std::vector<Pipe> sized)
    : links(std::move(built)),
      pipes(std::move(sized)),
      outages(network, links, exposure, scope),
      connectivity(risks_by_failure(outages)),
      waiting(connectivity.size()),
      simulated(connectivity.size(), NAN),
      failed(connectivity.size()) {
  if (!pipes.empty() && pipes.size() != links.size()) throw Error("each link needs one pipe");
  if (exposure.repair_time.values.empty()) return;
  if (!failures().has_breakers() && !failures().intact().has_standby()) return;
  Exposure at_once = exposure;
  at_once.switching_time = 0;
  const std::vector<double> rest = risks_by_failure(Outages(network, links, at_once, scope));
  for (FailureId id = 0; id < rest.size(); ++id) waiting[id] = connectivity[id] - rest[id];
}

Study::Study(const Network& network, const Exposure& exposure, Simulator& simulator,
             const Options& options, const Deadline& deadline)
    : network_(&network),
      exposure_(&exposure),
      options_(&options),
      clock_(&deadline),
      simulator_(&simulator),
      threads_(std::max(
          1U, options.threads == 0 ? std::thread::hardware_concurrency() : options.threads)),
      demand_(exposure.demand.values),
      before_(std::make_unique<Trial>(network, exposure, options.scope, std::vector<Link>(),
                                      std::vector<Pipe>())) {
  demand_.resize(network.node_count(), 1);
  for (const NodeId node : options.scope.supply) demand_[node] = 0;
  find_dry_tanks();
  before_ = trial({}, {});
}

// Those are the failures that would lose less if the tanks were far larger.
void Study::find_dry_tanks() {
  runs_dry_.resize(before_->connectivity.size());
  if (std::ranges::none_of(exposure_->reserves, [](auto& one) { return one.storage > 0; })) return;
  Exposure ample = *exposure_;
  for (Reserve& reserve : ample.reserves) reserve.storage *= 0x1p40;
  const std::vector<double> risks =
      risks_by_failure(Outages(*network_, {}, ample, options_->scope));
  for (FailureId id = 1; id < risks.size(); ++id) {
    runs_dry_[id] = risks[id] < before_->connectivity[id];
  }
}

std::optional<Service> Study::run_once(Simulator& simulator, const Scenario& scenario) {
  std::optional<Service> service = simulator.run(scenario);
  ++runs_;
  if (!service) {
    ++failed_runs_;
    return service;
  }
  std::vector<double>& served = service->served;
  if (served.size() != demand_.size() ||
      (!service->pressures.empty() && service->pressures.size() != demand_.size())) {
    throw Error(
        fmt::format("the simulator has to give a value for each of the {} nodes", demand_.size()));
  }
  for (NodeId node = 0; node < served.size(); ++node) {
    const bool in_full = served[node] >= demand_[node] * (1 - served_within);
    served[node] = in_full ? demand_[node] : served[node] > 0 ? served[node] : 0;
  }
  for (const NodeId node : scenario.nodes) served[node] = 0;
  return service;
}

const std::vector<double>& Study::baseline(Simulator& simulator, double hours) {
  const std::scoped_lock lock(baselines_guard_);
  if (const auto known = baselines_.find(hours); known != baselines_.end()) return known->second;
  simulator.restart();
  Scenarios scenarios(before_->failures(), {}, demand_);
  std::optional<Service> service = run_once(simulator, scenarios.of({}, hours));
  if (!service && hours == 0) {
    throw Error(fmt::format(
        "the simulation does not converge with nothing broken and nothing built ({}); check the "
        "model, or lower --demand-factor",
        simulator.description()));
  }
  std::vector<double> served = service ? std::move(service->served) : baselines_.at(0);
  // An island's demand is out until links join it, as it is by connectivity.
  for (NodeId node = 0; node < served.size(); ++node) {
    if (before_->failures().intact().in_base(node)) served[node] = demand_[node];
  }
  return baselines_[hours] = std::move(served);
}

double Study::lost(const std::vector<double>& baseline,
                   const std::optional<Service>& service) const {
  const std::vector<double>& weights = exposure_->weights.values;
  double sum = 0;
  for (NodeId node = 0; node < baseline.size(); ++node) {
    const double short_by = baseline[node] - (service ? service->served[node] : 0);
    if (short_by > served_within * demand_[node]) {
      sum += short_by * (weights.empty() ? 1 : weights[node]);
    }
  }
  return sum;
}

std::unique_ptr<Trial> Study::trial(std::vector<Link> links, std::vector<Pipe> pipes) {
  auto made = std::make_unique<Trial>(*network_, *exposure_, options_->scope, std::move(links),
                                      std::move(pipes));
  const std::vector<double>& today = baseline(*simulator_, 0);
  Scenarios scenarios(made->failures(), made->pipes, demand_);
  simulator_->restart();
  std::optional<Service> service = run_once(*simulator_, scenarios.of({}, 0));
  made->standing = lost(today, service);
  made->simulated[0] = made->standing * time_out(made->failures()[0]);
  if (service) {
    made->intact = std::move(*service);
  } else {
    made->failed[0] = 1;
    std::fill(made->simulated.begin() + 1, made->simulated.end(), 0);  // Nothing more can be lost.
  }
  return made;
}

Study::Harm Study::harm(const Trial& trial, std::span<const std::uint32_t> without) {
  const std::vector<double>& today = baseline(*simulator_, 0);
  std::optional<Service> service;
  if (!without.empty()) {
    Scenarios scenarios(trial.failures(), trial.pipes, demand_);
    simulator_->restart();
    service = run_once(*simulator_, scenarios.of({.links = without}, 0));
  } else if (trial.failed[0] == 0) {
    service = trial.intact;
  }
  for (NodeId node = 0; service && node < today.size(); ++node) {
    if (trial.failures().intact().in_base(node)) service->served[node] = today[node];
  }
  Harm found{lost(today, service) * time_out(trial.failures()[0]), service ? 0.0 : 1.0};
  for (NodeId node = 0; service && node < today.size(); ++node) {
    if (demand_[node] == 0) continue;
    found.worst = std::max(found.worst, (today[node] - service->served[node]) / demand_[node]);
  }
  return found;
}

void Study::run_failure(Worker& worker, Trial& trial, FailureId id) {
  const Failure failure = trial.failures()[id];
  const bool timed = !exposure_->repair_time.values.empty();
  const auto lost_in = [&](double hours) {
    const std::vector<double>& today = baseline(worker.simulator, hours);
    if (hours > 0) worker.simulator.restart();
    const auto service = run_once(worker.simulator, worker.scenarios.of(failure, hours));
    if (!service) trial.failed[id] = 1;
    return lost(today, service) - trial.standing;
  };
  double risk = trial.waiting[id];
  if (id < runs_dry_.size() && runs_dry_[id]) {
    for (const Spell spell : failure.spells) {
      if (spell.rate * spell.hours == 0) continue;
      risk += spell.rate * spell.hours * lost_in(timed ? spell.hours : Losses::usual_repair);
    }
  } else if (time_out(failure) > 0) {
    risk += time_out(failure) * lost_in(0);
  }
  trial.simulated[id] = risk;
}

void Study::report_progress() {
  const double now = clock_->elapsed();
  if (!options_->on_progress || now < last_report_ + 0.1) return;
  last_report_ = now;
  options_->on_progress({shown_, 0, now, runs_});
}

bool Study::run(Trial& trial, std::span<const FailureId> ids, const Deadline& deadline) {
  std::vector<FailureId> open;
  for (const FailureId id : ids) {
    if (!trial.has(id)) open.push_back(id);
  }
  const std::size_t batches = (open.size() + batch - 1) / batch;
  while (copies_.size() + 1 < std::min<std::size_t>(threads_, batches) && !deadline.passed()) {
    std::unique_ptr<Simulator> copy = simulator_->copy();
    if (!copy) break;
    copies_.push_back(std::move(copy));
  }
  Deadline ours = deadline.nested();
  std::atomic<std::size_t> next = 0;
  const std::thread::id caller = std::this_thread::get_id();
  const auto work = [&](std::size_t slot) {
    Worker worker{slot == 0 ? *simulator_ : *copies_[slot - 1],
                  {trial.failures(), trial.pipes, demand_}};
    for (std::size_t first = batch * next++; first < open.size(); first = batch * next++) {
      worker.simulator.restart();
      for (std::size_t at = first; at < std::min(first + batch, open.size()); ++at) {
        if (ours.passed()) return;
        run_failure(worker, trial, open[at]);
        if (std::this_thread::get_id() == caller) report_progress();
      }
    }
  };
  const std::size_t slots = std::min(copies_.size() + 1, batches);
  Workers(threads_).for_each(slots, std::numeric_limits<std::size_t>::max(), [&](std::size_t slot) {
    try {
      work(slot);
    } catch (...) {
      ours.cancel();
      throw;
    }
  });
  return std::ranges::all_of(open, [&](FailureId id) { return trial.has(id); });
}

bool Study::run_all(Trial& trial, const Deadline& deadline) {
  const std::vector<double>& known = before_->connectivity;
  std::vector<FailureId> ids;
  for (FailureId id = 1; id < trial.failures().size(); ++id) {
    if (&trial == before_.get() || id >= known.size() || before_->has(id)) ids.push_back(id);
  }
  std::ranges::stable_sort(ids, std::greater(), [&](FailureId id) {
    return id < known.size() ? known[id] : trial.connectivity[id];
  });
  return run(trial, ids, deadline);
}

}  // namespace bridgeless
