#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/attributes.hpp"
#include "io/node_names.hpp"
#include "io/table/number_column.hpp"
#include "io/table/table.hpp"
#include "io/table/tables.hpp"

namespace bridgeless {
namespace {

/// The names are in the first column that is not the demands'.
Columns demand_columns(const Rows& row) {
  for (std::size_t column = 0; column < row.size() && row.size() > 1; ++column) {
    if (standard_attribute(row[column]) == "demand") return {column == 0 ? 1U : 0U, column};
  }
  return {};
}

}  // namespace

Measure read_demand_table(const Text& text, const Network& network, const ReadOptions& options,
                          Notes& notes) {
  Table table = open_table(text, options, demand_columns, notes);
  if (Rows first = table.rows; table.header.empty() && first.next() && first.size() > 1 &&
                               !looks_numeric(first[1]) && !network.names.find(first[0])) {
    table.take_first_row_as_header();
  }
  const bool by_name = !table.columns.empty();
  if (!by_name) table.columns = {0, 1};
  table.skip_units_row(notes);
  const Rows& row = table.rows;
  NumberColumn numbers(row, table.columns[1], table.label(table.columns[1]), options.decimal,
                       notes);
  NodeFinder find(network.names, row.dialect().delimiter != ' ');

  Measure demand{std::vector<double>(network.node_count()), "", table.unit(table.columns[1])};
  std::vector<bool> given(network.node_count());
  while (table.next()) {
    if (!by_name && row.size() != 2) row.fail("expected a node's name and its demand");
    const std::string_view name = row[table.columns[0]];
    const std::optional<NodeId> node = find(name);
    if (!node) row.fail(unknown_node(network.names, name));
    if (given[*node]) row.fail(fmt::format("node {} has a demand above", quote(name)));
    given[*node] = true;
    const double value = numbers(row);
    if (std::isinf(value)) numbers.fail(row, "is not finite");
    demand.values[*node] = std::max(value, 0.0);
  }
  table.note_skipped_rows(notes);
  if (std::ranges::count(given, true) == 0) text.fail("gives no node a demand");
  return demand;
}

}  // namespace bridgeless
