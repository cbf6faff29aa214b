// The steps of `load_problem`, which a `Job` takes one at a time, and the reading of any input that
// an option names: from `ProblemOptions::in_memory` if it is there, and otherwise from its file.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "bridgeless/problem.hpp"
#include "io/read.hpp"

namespace bridgeless {

/// Throws `Error` on options that do not fit together.
void check_problem_options(const ProblemOptions& options);
bool names_zone_column(const ProblemOptions& options);
/// The first option that is given and needs coordinates, apart from `--nearest` and `--within`.
std::string_view first_flag_with_lengths(const ProblemOptions& options);
void load_network(Problem& problem, const std::string& path, const ProblemOptions& options);
void load_nodes(Problem& problem, const ProblemOptions& options);
/// `sources` are what "auto" means.
void set_scope(Problem& problem, const ProblemOptions& options, std::span<const NodeId> sources);

/// The columns of a table of links that `load_links` keeps.
inline constexpr std::array<std::string_view, 2> required_columns = {"required", "require"};
inline constexpr std::array<std::string_view, 2> forbidden_columns = {"forbidden", "forbid"};

/// Null if `path` names a file or a list of links.
const DataTable* table_in_memory(const std::string& path, const ProblemOptions& options);
/// As `read_detailed_links` and `read_plan`. The notes go to the problem.
std::vector<Link> load_links(Problem& problem, const std::string& path,
                             const ProblemOptions& options, LinkDetails& details);
/// The details have the column "full_cost", if the file does.
std::vector<Link> load_plan(Problem& problem, const std::string& path,
                            const ProblemOptions& options, LinkDetails* details = nullptr);
/// As `read_table`.
void load_table(Problem& problem, const std::string& path, const ProblemOptions& options,
                const TableReader& read);

/// Gives a plan's links that state no cost that of their candidate, or else the price of a proposed
/// link. The problem has its candidates.
void price_own_links(Problem& problem, const ProblemOptions& options, std::span<Link> plan);
/// After that: the candidates, and the plan's links that are none but may be built. With no
/// `--nearest` or `--within`, those are all that keep to the rules that were named. Nothing if
/// the plan has no such link.
std::optional<Candidates> candidates_and_own_links(const Problem& problem);

/// Adds the node that `names` is, or else those that it lists with commas between them.
void find_nodes(const Network& network, std::string_view names, std::string_view flag,
                std::vector<NodeId>& nodes);

}  // namespace bridgeless
