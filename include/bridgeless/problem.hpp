// From a user's options to what `solve`, `verify` and `inspect` take, by the program's rules.
#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "bridgeless/data_graph.hpp"
#include "bridgeless/network.hpp"
#include "bridgeless/read.hpp"
#include "bridgeless/table.hpp"

namespace bridgeless {

struct ProblemOptions {
  ReadOptions read;
  /// A table of coordinates, if not empty.
  std::string nodes;

  /// The candidates: at most one of these four, or `links` with `nearest` or `within`.
  std::string links;
  std::optional<std::size_t> nearest;
  std::optional<double> within;
  bool any_pair = false;

  /// Each is a node's name, names with commas between them, "auto" for the file's sources, or
  /// "none". Empty is the file's sources, if it has any.
  std::vector<std::string> supply;
  std::size_t min_impact = 0;
  bool keep_islands = false;

  /// What stands for a file, by the name that an option gives in place of a path. A list of
  /// links that states no costs has NaN for each.
  std::map<std::string, std::variant<DataTable, DataGraph, std::vector<Link>>> in_memory;

  /// As in `Scope`.
  bool node_failures = false;
  std::optional<std::size_t> cuts;

  /// The rules for proposed links, as docs/candidates.md has them. `zones` is a column, "auto" or
  /// "none"; `avoid` is as `supply`, but adds to the default; and `obstacles` and `along` are
  /// files.
  std::string zones;
  std::vector<std::string> avoid;
  bool no_crossing = false;
  bool buildable = false;
  std::optional<double> max_length;
  std::string obstacles;
  std::string along;
  std::optional<double> cost_per_length;
  std::optional<double> fixed_cost;
  /// Files of links that every plan builds, and that none does.
  std::string require;
  std::string forbid;

  bool names_candidates() const { return !links.empty() || nearest || within || any_pair; }
  /// Whether any option bears on the candidates.
  bool shapes_candidates() const;
};

/// What `add_candidates` keeps for `details_of_links` and `notes_on_rules`.
struct Proposal;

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
  std::shared_ptr<const Proposal> proposal;
};

/// Reads the network and the nodes' table, and sets the scope. There are no candidates yet.
Problem load_problem(const std::string& path, const ProblemOptions& options);

/// Sets the candidates that the options name. With none named: nearby nodes and the file's planned
/// lines where there are coordinates; else the file's own lines; else any pair.
void add_candidates(Problem& problem, const ProblemOptions& options);

/// For the candidates at these positions, such as a plan's: their routes or drawn shapes, their
/// table's own columns, and their lengths where costs are money.
LinkDetails details_of_links(const Problem& problem, std::span<const std::size_t> positions);
/// How long each link is: as the list of candidates states, or else along its route. NaN where
/// that, or its unit, is not known. O(candidates).
std::vector<double> metres_of_links(const Problem& problem, std::span<const Link> links);
/// What gives the same details again, from those of all the candidates. It knows no rules.
std::shared_ptr<const Proposal> proposal_with(LinkDetails details);
/// How many of those links cross an edge and, for a `partial` plan, which rules
/// keep the candidates from doing more.
Notes notes_on_rules(const Problem& problem, std::span<const std::size_t> positions, bool partial);

}  // namespace bridgeless
