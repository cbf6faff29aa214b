// Connectivity says that supply can reach a node, and a simulator says how much of it does.
// docs/simulation.md has the definitions.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "bridgeless/risk.hpp"

namespace bridgeless {

/// What a link is in a water model, in that model's units.
struct Pipe {
  double length = 0, diameter = 0, roughness = 0;
  friend bool operator==(const Pipe&, const Pipe&) = default;
};

/// One run: the network with some links built, and one failure or none.
struct Scenario {
  std::span<const Link> links;
  /// Empty, or one per link.
  std::span<const Pipe> pipes;

  /// What is out: nodes, places in the network's edges, and places in `links`. A node's edges and
  /// links are listed too.
  std::span<const NodeId> nodes;
  std::span<const std::uint32_t> edges;
  std::span<const std::uint32_t> links_out;
  /// The closed edges to switch in: one for each part that has no supply without.
  std::span<const std::uint32_t> standby;
  /// The nodes that no source reaches even so. Empty if the network has no source.
  std::span<const NodeId> cut_off;

  /// Zero asks for a snapshot. Where a tank runs dry, the mean over so many hours is asked for.
  double hours = 0;
  /// By node: what it gets when it is served in full.
  std::span<const double> demand;

  bool is_intact() const { return nodes.empty() && edges.empty() && links_out.empty(); }
};

struct Service {
  /// By node, in the unit of `Scenario::demand`.
  std::vector<double> served;
  /// Empty, or by node: its pressure or voltage, or NaN. It is read only with nothing broken.
  std::vector<double> pressures;
};

/// The candidate at a position cannot feed a part that holds the node.
struct Overload {
  std::size_t candidate = 0;
  NodeId node = 0;
};

class Simulator {
 public:
  virtual ~Simulator() = default;

  /// Nothing if the run does not converge. What it throws goes to the caller of `simulate`.
  virtual std::optional<Service> run(const Scenario& scenario) = 0;
  /// For one that starts each run from the last: the next is to start afresh.
  virtual void restart() {}
  /// One for another thread. With none, every run is on the calling thread.
  virtual std::unique_ptr<Simulator> copy() const { return nullptr; }

  /// A guess ahead of any run, from which planning again starts. No figure rests on it.
  virtual std::vector<Overload> overloads(std::span<const Link> /*candidates*/) { return {}; }

  /// For the summary: what it is and which case it runs, and the unit of its pressures.
  virtual std::string description() const { return "your simulator"; }
  virtual std::string pressure_unit() const { return ""; }
};

struct EpanetOptions {
  /// Times each junction's mean demand.
  double demand_factor = 1;
  /// For full service, in the model's unit. By default a pressure-driven model's own, or 20 psi.
  std::optional<double> required_pressure;
  /// As `ReadOptions::encoding`.
  std::string encoding;
};

/// EPANET on the model at `path`, from which `network` was read and which it must outlive. A link
/// with no pipe, or one of no diameter, opens a closed pipe that is not among the edges. Throws
/// `Error` if the library is missing, or rejects the model.
std::unique_ptr<Simulator> epanet_simulator(const std::string& path, const Network& network,
                                            const EpanetOptions& options = {});

/// A failure whose risk by simulation is not that by connectivity.
struct Difference {
  /// What fails. All three are empty for what is lost with nothing broken.
  std::vector<std::uint32_t> edges;
  std::vector<NodeId> nodes;
  std::vector<std::uint32_t> links;
  double risk = 0;
  double connectivity_risk = 0;
  bool converged = true;
};

/// Risks count what a node gets less than it does today with nothing broken.
struct Simulated {
  /// As `Simulator::description`.
  std::string simulator;
  double risk_before = 0;
  double risk = 0;
  /// Of `solve_simulated`: the risk of the best plan by connectivity, the plans that followed it,
  /// and the links that were ruled out for the harm that they do with nothing broken.
  std::optional<double> first_risk;
  std::size_t rounds = 0;
  std::size_t harmful_links = 0;

  std::size_t runs = 0;
  /// Those that did not converge. All demand counts as lost in them.
  std::size_t failed_runs = 0;
  /// The failures for which there was no time. They count by connectivity.
  std::size_t unsimulated = 0;
  /// The share of the demand that is not served today with nothing broken, and so is no risk.
  double unserved = 0;

  /// The most that the plan raises or lowers the pressure of a node with demand, with nothing
  /// broken; nothing if the simulator gives no pressures.
  std::optional<double> pressure_shift;
  NodeId shifted_node = 0;
  std::string pressure_unit;
  /// With the plan built: at most `listed_differences`, the greatest first.
  std::vector<Difference> differences;
  std::vector<std::string> notes;
};

inline constexpr std::size_t listed_differences = 20;

/// Runs every failure without and with the plan. Of `options` it heeds the scope, the time limit,
/// the stop, the threads and the progress. Throws `Error` if the network as it is does not
/// converge.
Simulated simulate(const Network& network, std::span<const Link> plan, const Exposure& exposure,
                   Simulator& simulator, const Options& options = {},
                   std::span<const Pipe> pipes = {});

/// A row of a catalogue of pipes.
struct PipeSize {
  double diameter = 0;
  double cost_per_length = 0;
  double roughness = 0;
};

struct Sizing {
  /// The pipe that the candidate at a position is, at its cost. Empty if links are no pipes.
  std::function<Pipe(std::size_t)> pipe_of;
  /// Diameters and costs rise. A candidate costs what it does at the first, and each other adds
  /// the difference for its length.
  std::vector<PipeSize> catalogue;
};

struct SimulatedPlan {
  /// Its figures are by connectivity, and so is its bound. It is never `optimal`.
  Plan plan;
  /// Empty, or one per link.
  std::vector<Pipe> pipes;
  Simulated simulated;
};

/// Starts from `solve_risk`, plans again with what the simulator shows, and gives the plan that is
/// best by simulation. With no goal that is the least risk, and then the least cost.
SimulatedPlan solve_simulated(const Network& network, const Candidates& candidates,
                              const Exposure& exposure, const RiskGoal& goal, Simulator& simulator,
                              const Options& options = {}, const Sizing& sizing = {});

}  // namespace bridgeless
