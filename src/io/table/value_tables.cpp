// Tables that give nodes or edges a number each, such as a demand or a repair time.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/node_names.hpp"
#include "io/table/edge_finder.hpp"
#include "io/table/name_column.hpp"
#include "io/table/number_column.hpp"
#include "io/table/table.hpp"
#include "io/table/tables.hpp"

namespace bridgeless {
namespace {

/// The column of this header that is likeliest to hold the values, if any.
Columns value_column(const Rows& row, Quantity quantity) {
  Columns best;
  Naming surest = Naming::no;
  for (std::size_t column = 0; column < row.size() && row.size() > 1; ++column) {
    const Naming naming = naming_of(quantity, row[column]);
    // A column called "load" may hold the loads' names.
    if (naming <= surest || (quantity == Quantity::demand && Table{row}.tally(column).numbers == 0))
      continue;
    surest = naming;
    best = {column};
  }
  return best;
}

/// With the column of values last among the table's `columns`.
class ValueColumn {
 public:
  ValueColumn(Table& table, Quantity quantity, const ReadOptions& options, Notes& notes)
      : column_(skip_units(table, notes)),
        may_be_negative_(quantity == Quantity::demand),
        numbers_(table.rows, column_, table.label(column_), options.decimal, notes) {}

  double operator()(const Rows& row) {
    const double value = numbers_(row);
    if (std::isinf(value)) numbers_.fail(row, "is not finite");
    if (value < 0 && !may_be_negative_) numbers_.fail(row, "is negative");
    return std::max(0.0, value);
  }

  Measure with_no_values(const Table& table, std::size_t count) const {
    return {std::vector<double>(count, NAN), table.header.empty() ? "" : table.header[column_],
            table.unit(column_)};
  }

 private:
  /// A row of units has no name, whatever the values' unit. Takes their column from `columns`.
  static std::size_t skip_units(Table& table, Notes& notes) {
    const std::size_t column = table.columns.back();
    table.columns.pop_back();
    table.skip_units_row(notes);
    return column;
  }

  std::size_t column_;
  bool may_be_negative_;
  NumberColumn numbers_;
};

}  // namespace

Measure read_node_values(const Text& text, Quantity quantity, const Network& network,
                         const ReadOptions& options, Notes& notes) {
  const auto test = [&](const Rows& row) { return value_column(row, quantity); };
  Table table = open_table(text, options, test, notes);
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
  const Rows& row = table.rows;
  const std::string_view noun = noun_of(quantity);
  const std::string expected =
      fmt::format("expected a node's name and its {}, or a header with 'node' and '{}'", noun,
                  quantity == Quantity::customers ? "customers" : noun);
  if (table.header.size() == 1) row.fail(expected);
  ValueColumn values(table, quantity, options, notes);
  NodeFinder find(network, row.dialect().delimiter != ' ');
  // In a table of loads, a node may have several.
  const bool adds_up = by_name && (quantity == Quantity::demand || quantity == Quantity::customers);

  Measure measure = values.with_no_values(table, network.node_count());
  bool has_any = false;
  while (table.next()) {
    if (!by_name && row.size() > 2) row.fail(expected);
    if (table.header.empty() && row.size() < 2) row.fail(expected);
    const std::string_view name = row[table.columns[0]];
    const std::optional<NodeId> node = find(name);
    if (!node) row.fail(unknown_node(network.names, name));
    double& value = measure.values[*node];
    if (value >= 0 && !adds_up) row.fail(fmt::format("node {} has a {} above", quote(name), noun));
    value = (value >= 0 ? value : 0) + values(row);
    has_any = true;
  }
  table.note_skipped_rows(notes);
  if (!has_any) text.fail(fmt::format("gives no node a {}", noun));
  return measure;
}

Measure read_edge_values(const Text& text, Quantity quantity, const Network& network,
                         std::span<const double> lengths, const ReadOptions& options,
                         Notes& notes) {
  EdgeFinder find(network);
  const auto test = [&](const Rows& row) {
    const Columns values = value_column(row, quantity);
    Columns columns = values.empty() ? values : find.columns_in(row, options);
    if (!columns.empty()) columns.push_back(values[0]);
    return columns;
  };
  Table table = open_table(text, options, test, notes);
  find.skip_unknown_header(table);
  const Rows& row = table.rows;
  const std::string_view noun = noun_of(quantity);
  const std::string expected = fmt::format(
      "expected an edge's id or its two ends, and then its {0}; or a header with 'id' and '{0}'",
      noun);
  const bool by_name = !table.columns.empty();
  if (!by_name) {
    Rows first = row;
    const std::size_t size = !table.header.empty() ? table.header.size()
                             : first.next()        ? first.size()
                                                   : 2;
    if (size != 2 && size != 3) first.fail(expected);
    table.columns = size == 2 ? Columns{0, 1} : Columns{0, 1, 2};
  }
  ValueColumn values(table, quantity, options, notes);
  Measure measure = values.with_no_values(table, network.edges.size());
  const bool splits =
      quantity == Quantity::rate && table.columns.size() == 1 && !metres_per_rate(measure);
  const auto length = [&](std::uint32_t edge) {
    return !lengths.empty() && lengths[edge] > 0 ? lengths[edge] : 1;
  };
  while (table.next()) {
    if (!by_name && row.size() > table.columns.size() + 1) row.fail(expected);
    const std::span<const std::uint32_t> edges = find.edges_in(row, table.columns);
    const double value = values(row);
    double whole = 0;
    for (const std::uint32_t edge : edges) whole += length(edge);
    for (const std::uint32_t edge : edges) {
      const double own = splits ? value * (length(edge) / whole) : value;
      if (measure.values[edge] >= 0 && measure.values[edge] != own) {
        row.fail(fmt::format("this edge has another {} above", noun));
      }
      measure.values[edge] = own;
    }
  }
  table.note_skipped_rows(notes);
  return measure;
}

}  // namespace bridgeless
