#include "api/simulation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <memory>

#include "api/command.hpp"
#include "api/prices.hpp"
#include "api/problem.hpp"
#include "bridgeless/error.hpp"
#include "candidates/wishes.hpp"
#include "graph/total_cost.hpp"
#include "io/model/model.hpp"
#include "io/model/pipes.hpp"

namespace bridgeless {
namespace {

/// A solve runs every failure at least twice, besides its searches.
constexpr double usual_seconds = 60;

/// The caller's simulator, or else EPANET.
class JobSimulator {
 public:
  JobSimulator(const Job& job, const RunControl& control) : simulator_(control.simulator) {
    const Problem& problem = job.problem;
    const SimulationOptions& options = job.request.simulation;
    const bool is_model = is_epanet_file(problem, job.request.problem.read);
    if (is_model) sizer_.emplace(pipe_sizer(problem, job.request));
    if (simulator_ != nullptr && options.required_pressure) {
      throw Error("--required-pressure is for EPANET, and means nothing to another simulator");
    }
    if (simulator_ != nullptr) return;
    if (!is_model) {
      throw Error(
          "--simulate runs EPANET, so the network has to be an EPANET model in a file; in Python "
          "and C++, any other network takes a simulator of your own");
    }
    epanet_ = epanet_simulator(
        problem.name, problem.network,
        {options.demand_factor, options.required_pressure, job.request.problem.read.encoding});
    simulator_ = epanet_.get();
  }

  Simulator& get() const { return *simulator_; }
  /// Nothing unless the network is an EPANET model.
  const std::optional<PipeSizer>& sizer() const { return sizer_; }

 private:
  Simulator* simulator_;
  std::unique_ptr<Simulator> epanet_;
  std::optional<PipeSizer> sizer_;
};

/// `seconds` is the limit where none is given.
Options simulation_options(const Job& job, const RunControl& control, double seconds) {
  Options options = search_options(job, control);
  options.scope = job.problem.scope;
  if (!job.request.has("--time-limit")) {
    options.time_limit = std::max(0.0, seconds - control.seconds_spent);
  }
  return options;
}

bool opens_own_links(const Problem& problem, std::span<const Link> plan) {
  if (problem.proposal && problem.candidates.kind != Candidates::Kind::own) return false;
  std::vector<Edge> lines;
  lines.reserve(problem.network.own_links.size());
  for (const Link& line : problem.network.own_links) lines.push_back({line.source, line.target});
  return links_between(plan, lines).size() == plan.size();
}

void keep_figures(Job& job, Simulated simulated) {
  job.notes.insert(job.notes.end(), simulated.notes.begin(), simulated.notes.end());
  job.simulated = std::move(simulated);
}

}  // namespace

void check_simulation(const Request& request) {
  const SimulationOptions& options = request.simulation;
  if (options.demand_factor == 0) throw Error("--demand-factor has to be above 0");
  if (options.required_pressure && !options.on) throw Error("--required-pressure needs --simulate");
  if (request.has("--pipes")) {
    if (!options.on) throw Error("--pipes needs --simulate, which shows where a larger pipe pays");
    for (const std::string_view flag : {"--diameter", "--cost-per-length"}) {
      if (request.has(flag)) throw Error(fmt::format("give only one of --pipes and {}", flag));
    }
  }
  if (request.pipes.diameter == 0.0 || request.pipes.roughness == 0.0) {
    throw Error("--diameter and --roughness have to be above 0");
  }
}

void prepare_pipes(Job& job) {
  Request& request = job.request;
  Problem& problem = job.problem;
  if (!request.simulation.on) return;
  if (job.command == "verify") {
    for (const char* name : {"diameter", "roughness"})
      request.problem.read.attributes.emplace_back(name);
  }
  if (request.pipes.file.empty()) return;
  if (!is_epanet_file(problem, request.problem.read)) {
    throw Error("--pipes needs a network that is an EPANET model in a file");
  }
  std::vector<PipeSize>& catalogue = request.pipes.catalogue;
  load_table(problem, request.pipes.file, request.problem,
             [&](const Text& text, const ReadOptions& options) {
               catalogue = read_catalogue(text, problem.network, options, problem.notes);
             });
  const double usual = pipe_sizer(problem, request).roughness();
  for (PipeSize& size : catalogue) {
    if (size.roughness == 0) size.roughness = usual;
  }
  request.problem.cost_per_length = catalogue[0].cost_per_length;
}

Candidates offer_at_sizes(const Job& job, Verified& verified, Candidates offered) {
  const std::vector<PipeSize>& catalogue = job.request.pipes.catalogue;
  std::vector<Link>& plan = verified.plan;
  const std::vector<Pipe> pipes =
      pipe_sizer(job.problem, job.request).size_all(plan, verified.details);
  std::vector<Link> pairs = plan;
  for (Link& pair : pairs) pair.cost = NAN;
  const auto offers = find_wanted(offered.links, pairs);
  std::vector<double> roughnesses;
  for (std::size_t at = 0; at < plan.size(); ++at) {
    const auto size = std::ranges::find_if(catalogue, [&](const PipeSize& one) {
      return std::abs(one.diameter - pipes[at].diameter) <= 1e-6 * one.diameter;
    });
    if (size == catalogue.end()) {
      throw Error(fmt::format("{}: {} has the diameter {}, which --pipes does not offer",
                              printable(job.request.plan),
                              link_in_words(job.problem.network, plan[at]), pipes[at].diameter));
    }
    roughnesses.push_back(size->roughness);
    if (!offers[at] || size == catalogue.begin()) continue;
    double& cost = offered.links[*offers[at]].cost;
    // A link that states no cost has been given that of the least size.
    const bool follows = plan[at].cost == cost;
    const double more = size->cost_per_length - catalogue[0].cost_per_length;
    cost = without_noise(cost + (more * pipes[at].length));
    if (follows) plan[at].cost = cost;
  }
  std::vector<Column>& columns = verified.details.attributes;
  columns.insert(columns.begin(), {"roughness", std::move(roughnesses)});
  return offered;
}

void apply_demand_factor(Job& job) {
  const double factor = job.request.simulation.demand_factor;
  if (factor == 1 || !job.exposure) return;
  Measure& demand = job.exposure->demand;
  demand.name =
      fmt::format("{} x {}", factor, demand.values.empty() ? "1 for each node" : demand.name);
  demand.values.resize(job.problem.network.node_count(), 1);
  for (double& value : demand.values) value *= factor;
}

void solve_by_simulation(Job& job, const RunControl& control, Solved& result) {
  const Problem& problem = job.problem;
  const JobSimulator simulator(job, control);
  Sizing sizing;
  if (simulator.sizer() && problem.candidates.kind != Candidates::Kind::own) {
    sizing.catalogue = job.request.pipes.catalogue;
    sizing.pipe_of = [&](std::size_t position) {
      return simulator.sizer()->size(problem.candidates.links[position],
                                     details_of_links(problem, {&position, 1}).shapes[0]);
    };
  }
  SimulatedPlan found =
      solve_simulated(problem.network, problem.candidates, job.exposure.value(), job.request.risk,
                      simulator.get(), simulation_options(job, control, usual_seconds), sizing);
  result.plan = std::move(found.plan);
  result.details = details_of_links(problem, result.plan.positions);
  if (sizing.pipe_of) add_pipe_columns(result.details, found.pipes, problem.network);
  keep_figures(job, std::move(found.simulated));
}

void simulate_result(Job& job, const RunControl& control) {
  const Problem& problem = job.problem;
  const JobSimulator simulator(job, control);
  std::vector<Link> plan;
  std::vector<Pipe> pipes;
  if (const auto* verified = std::get_if<Verified>(&job.result)) {
    plan = verified->plan;
    if (simulator.sizer()) pipes = simulator.sizer()->size_all(plan, verified->details);
    if (opens_own_links(problem, plan)) pipes.clear();
    for (Link& link : plan) link.cost = std::isfinite(link.cost) ? link.cost : 1;
  }
  keep_figures(job, simulate(problem.network, plan, job.exposure.value(), simulator.get(),
                             simulation_options(job, control, HUGE_VAL), pipes));
}

}  // namespace bridgeless
