#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/attributes.hpp"
#include "io/node_names.hpp"
#include "io/table/name_column.hpp"
#include "io/table/number_column.hpp"
#include "io/table/table.hpp"
#include "io/table/tables.hpp"

namespace bridgeless {
namespace {

/// The column that is likeliest to hold the demands.
Columns demand_column(const Rows& row) {
  Columns best;
  DemandName surest = DemandName::perhaps;
  for (std::size_t column = 0; column < row.size() && row.size() > 1; ++column) {
    // A column called "load" may hold the loads' names.
    if (demand_name(row[column]) <= surest || Table{row}.tally(column).numbers == 0) continue;
    surest = demand_name(row[column]);
    best = {column};
  }
  return best;
}

}  // namespace

Measure read_demand_table(const Text& text, const Network& network, const ReadOptions& options,
                          Notes& notes) {
  Table table = open_table(text, options, demand_column, notes);
  if (Rows first = table.rows; table.header.empty() && first.next() && first.size() > 1 &&
                               !looks_numeric(first[1]) && !network.names.find(first[0])) {
    table.take_first_row_as_header();
  }
  const bool by_name = !table.columns.empty();
  if (by_name) {
    const auto names = name_column(table, network, {}, "call the right one 'node'", notes);
    table.columns.insert(table.columns.begin(), names.value_or(table.columns[0] == 0 ? 1 : 0));
  } else {
    table.columns = {0, 1};
  }
  // A row of units has no name, whatever its unit of demand.
  const std::size_t demands = table.columns.back();
  table.columns.pop_back();
  table.skip_units_row(notes);
  table.columns.push_back(demands);
  const Rows& row = table.rows;
  NumberColumn numbers(row, table.columns[1], table.label(table.columns[1]), options.decimal,
                       notes);
  NodeFinder find(network, row.dialect().delimiter != ' ');

  Measure demand{std::vector<double>(network.node_count()), "", table.unit(table.columns[1])};
  std::vector<bool> given(network.node_count());
  while (table.next()) {
    if (!by_name && row.size() != 2) {
      row.fail("expected a node's name and its demand, or a header with 'node' and 'demand'");
    }
    const std::string_view name = row[table.columns[0]];
    const std::optional<NodeId> node = find(name);
    if (!node) row.fail(unknown_node(network.names, name));
    // In a table of loads, a node may have several.
    if (given[*node] && !by_name) row.fail(fmt::format("node {} has a demand above", quote(name)));
    given[*node] = true;
    const double value = numbers(row);
    if (std::isinf(value)) numbers.fail(row, "is not finite");
    demand.values[*node] += std::max(value, 0.0);
  }
  table.note_skipped_rows(notes);
  if (std::ranges::count(given, true) == 0) text.fail("gives no node a demand");
  return demand;
}

}  // namespace bridgeless
