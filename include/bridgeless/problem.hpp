// From a user's options to what `solve`, `verify` and `inspect` take, by the program's rules.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "bridgeless/network.hpp"
#include "bridgeless/read.hpp"
#include "bridgeless/table.hpp"

namespace bridgeless {

struct ProblemOptions {
  ReadOptions read;
  /// A table of coordinates, if not empty.
  std::string nodes;

  /// The candidates: at most one of these four.
  std::string links;
  std::optional<std::size_t> nearest;
  std::optional<double> within;
  bool any_pair = false;

  /// Each is a node's name, names with commas between them, or "auto" for the file's sources.
  std::vector<std::string> supply;
  std::size_t min_impact = 0;
  bool keep_islands = false;

  /// What stands for a file, by the name that an option gives in place of a path.
  std::map<std::string, std::variant<DataTable, std::vector<Link>>> in_memory;

  /// As in `Scope`.
  bool node_failures = false;
  std::optional<std::size_t> cuts;

  bool names_candidates() const { return !links.empty() || nearest || within || any_pair; }
};

struct Problem {
  /// The network's file name; may be empty.
  std::string name;
  Network network;
  Scope scope;
  Candidates candidates;
  /// For the summary: where the candidates come from, and what their costs are in, if known.
  std::string candidates_origin;
  std::string cost_unit;
  Notes notes;
};

/// Reads the network and the nodes' table, and sets the scope. There are no candidates yet.
Problem load_problem(const std::string& path, const ProblemOptions& options);
/// The same for a network in memory.
Problem make_problem(Network network, const ProblemOptions& options);

/// Sets the candidates that the options name. With none named: the file's own, else nearby nodes
/// where there are coordinates, else any pair.
void add_candidates(Problem& problem, const ProblemOptions& options);

}  // namespace bridgeless
