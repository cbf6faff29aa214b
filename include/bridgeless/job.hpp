// A command from its request to its files. The program and the Python package both run this:
//
//   Job job{"solve"};
//   ... set some of options_of(job.command, job.request) ...
//   Outputs outputs(job.request);
//   job.read();
//   job.prepare();
//   job.run();
//   outputs.write(job);
//
// Every step throws `Error` on bad input or usage.
#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "bridgeless/generate.hpp"
#include "bridgeless/output_file.hpp"
#include "bridgeless/request.hpp"
#include "bridgeless/write.hpp"

namespace bridgeless {

struct CommandHelp {
  std::string_view name;
  std::string_view summary;
  /// A whole command line.
  std::string_view example;
};

/// The program's commands. A job may also be "read", which only reads a network.
std::vector<CommandHelp> commands();

struct Solved {
  Plan plan;
  /// With `Request::trace`.
  std::vector<Step> steps;
  /// The routes and lengths of the plan's links.
  LinkDetails details;
  /// For the page of a plan about risk, if one is asked for.
  std::optional<Curve> curve;
};

struct Verified {
  std::vector<Link> plan;
  Verdict verdict;
  /// The plan's cost, risk or total, and what the certificate proves of it, if there is one.
  std::optional<Objective> objective;
  /// The routes and sizes that the plan states.
  LinkDetails details;

  /// Infinite if no bound says anything of this plan.
  double gap() const;
};

struct Bounded {
  /// Nothing if the model is only exported.
  std::optional<Bound> bound;
};

/// How a caller follows and stops a run.
struct RunControl {
  /// The part of the time limit that goes into other things, such as reading.
  double seconds_spent = 0;
  std::stop_token stop;
  std::function<void(const Progress&)> on_progress;
  /// For `--simulate`, in place of EPANET.
  Simulator* simulator = nullptr;
};

struct Job {
  std::string command;
  Request request;
  Problem problem;
  std::variant<std::monostate, Solved, Verified, Inspection, Bounded, Example, Curve> result;
  /// What the user should know besides the problem's notes, a sentence each.
  Notes notes;
  /// If the request is about risk, or a failure can do more than cut one bridge.
  std::optional<Exposure> exposure;
  /// With `--simulate`, once it has run.
  std::optional<Simulated> simulated;

  /// Checks that the options fit together, and reads the network and the nodes' table. A network
  /// that `problem` has already stands.
  void read();
  /// Reads and makes all else that the command needs: the scope, the candidates, a plan.
  void prepare();
  /// Whether `run` heeds a stop and still gives a result.
  bool can_stop() const;
  void run(const RunControl& control = {});

  /// False if a bridge or an island is left that should not be, or a plan is rejected.
  bool is_safe() const;
  void write_summary(const Sink& sink, std::size_t rows = every_row) const;
  void write_json(const Sink& sink) const;
  /// What `--report` writes.
  std::string page() const;
  /// The rows that `--output` writes.
  DataTable table() const;
  /// Writes, whole or not at all, what the output option `flag` would have.
  void save(std::string_view flag, const std::string& path) const;
};

/// The files that a request asks for. They are checked before the work starts, and none is replaced
/// until all are written.
class Outputs {
 public:
  explicit Outputs(const Request& request);
  Outputs(const Outputs&) = delete;
  Outputs& operator=(const Outputs&) = delete;

  void write(const Job& job);
  bool takes_standard_output() const { return takes_standard_output_; }

 private:
  std::multimap<std::string, OutputFile> files_;
  bool takes_standard_output_ = false;
};

}  // namespace bridgeless
