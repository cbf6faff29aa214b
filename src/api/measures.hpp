// The amounts that the options name for nodes and edges: demands, rates, times and customers.
#pragma once

#include <string>

#include "bridgeless/request.hpp"

namespace bridgeless {

/// Whether an option's value can only be a column or a file: it is no number, and no word of its
/// own.
bool may_name_column(const std::string& value);
/// Throws `Error` unless `value`, which is no column of `owners`, is a file or a table in memory.
void check_names_table(const std::string& value, std::string_view flag, std::string_view owners,
                       const ProblemOptions& options);
/// What the summary calls such a table.
std::string table_in_words(const std::string& path, const ProblemOptions& options);

/// Sets every `Measure` of the exposure, its `link_rate` and its `risk_unit`. The edges that are
/// only `valve_bodies` fail at no rate but one of their own. The notes go to the problem.
void load_measures(Problem& problem, const Request& request, const std::vector<bool>& valve_bodies,
                   Exposure& exposure);

}  // namespace bridgeless
