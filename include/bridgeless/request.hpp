// What a user asks of a command, and the one table of options that fills it in. The program's flags
// and help, and Python's keywords and their types, all come from that table.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "bridgeless/bound.hpp"
#include "bridgeless/problem.hpp"
#include "bridgeless/risk.hpp"
#include "bridgeless/simulate.hpp"
#include "bridgeless/solve.hpp"

namespace bridgeless {

enum class Family { claws, tight, random };

struct GenerateOptions {
  Family family = Family::claws;
  std::size_t size = 0;
  bool two_connected = false;
  bool stemless = false;
  std::uint64_t seed = 0;
  std::string folder;
};

/// For the pipes that a plan adds to an EPANET model, in its units.
struct PipeOptions {
  std::optional<double> diameter;
  std::optional<double> roughness;
  /// A table of sizes, and its rows once the job is prepared.
  std::string file;
  std::vector<PipeSize> catalogue;
};

struct SimulationOptions {
  bool on = false;
  double demand_factor = 1;
  std::optional<double> required_pressure;
};

/// How the network fails, as docs/outages.md has it. Each text is a word, a number, a column or a
/// file, and an empty one is the default.
struct FailureOptions {
  std::string valves;
  std::string site_rate;
  std::string groups;
  std::optional<double> shared_within;
  bool shares_routes = true;
  std::string repair_time;
  double switching_time = 1;
  std::string customers;
  std::string weights;
  /// Each edge fails alone and carries both ways, and no tank empties. `Job::read` sets it for a
  /// question that is about connectivity alone.
  bool plain = false;
};

/// Files and nodes go by their names here, and an empty name is none.
struct Request {
  /// The flags of the options that were given, and the files that they name to read and to write.
  std::set<std::string, std::less<>> given;
  std::vector<std::string> inputs;
  std::multimap<std::string, std::string, std::less<>> outputs;
  bool json = false;

  std::string network;
  ProblemOptions problem;

  Options search;
  std::string root;
  std::string matching;
  bool trace = false;
  bool stats = false;
  PipeOptions pipes;
  SimulationOptions simulation;
  /// As `ReportOptions::tiles`.
  std::string tiles;
  /// What costs are in, where they are not lengths.
  std::string currency;

  RiskGoal risk;
  /// "auto" or empty, "unit", a column or a file. The rate may also be a number, or "0.2/km".
  std::string demand;
  std::string rate;
  FailureOptions failures;
  std::size_t points = default_curve_points;

  std::string plan;
  std::string certificate;
  /// What a budget's percentage is a share of, where `verify` is told.
  std::optional<double> full_cost;

  BoundOptions bound;
  bool no_solve = false;

  GenerateOptions generate;

  bool has(std::string_view flag) const { return given.contains(flag); }
};

/// Any option also takes text, as it is typed on a command line.
using OptionValue =
    std::variant<bool, std::uint64_t, double, std::string, std::vector<std::string>>;

enum class OptionType {
  toggle,  ///< takes no value on a command line
  yes_no,
  count,
  number,
  number_or_text,
  word,
  text,
  column,
  columns,
  node,
  nodes,
  file,         ///< to read
  table,        ///< a file to read, or a table in `ProblemOptions::in_memory`
  links,        ///< the same, or a list of links there
  output,       ///< a file to write
  kept_output,  ///< the same; or true, to keep in the result what the file would hold
};

/// One row of the table.
struct Option {
  /// "--min-impact", or "NETWORK" for an argument that goes by its position and is required.
  std::string_view flag;
  /// What the help calls its value, such as "FILE" or "COLUMN|unit".
  std::string_view value_name;
  std::string help;
  /// Its heading in the help.
  std::string_view group;
  OptionType type = OptionType::text;
  /// What a `word` may be.
  std::vector<std::string_view> words;
  /// It bears only on the reading of the network, so it is too late once that is read.
  bool shapes_network = false;
  /// It has no meaning but on a command line.
  bool program_only = false;
  /// Its line in the short help; empty if only `--help-all` shows it.
  std::string_view brief;
  /// Throws `Error` on a value that does not fit.
  std::function<void(const OptionValue&)> set;

  /// Whether it may be given several times.
  bool repeats() const {
    return type == OptionType::nodes || (type == OptionType::output && flag == "--output");
  }
};

/// The options of a command, in the order of its help. Each sets its field of `request`, which has
/// to outlive them.
std::vector<Option> options_of(std::string_view command, Request& request);

}  // namespace bridgeless
