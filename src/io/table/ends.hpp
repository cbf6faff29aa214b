// Tables whose rows join two nodes: a network's edges, and links.
#pragma once

#include <array>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "io/formats.hpp"
#include "io/table/table.hpp"

namespace bridgeless {

struct EndColumns {
  /// The user's choice, if any, and the option that makes it.
  std::span<const std::string> named;
  std::string_view option;
  /// Whether a table must have the named columns, or just may.
  bool required = true;
  std::optional<bool> header;
  /// Whether a cell of this row names a node, which speaks against the row being a header.
  std::function<bool(const Rows&, std::size_t column)> is_node;
};

/// The table, with `columns` set to the source and the target, or to none if it only has lines.
Table open_table_of_ends(const Text& text, const ReadOptions& options, const EndColumns& ends,
                         Notes& notes);

/// Where a header has the `named` columns, or else well-known names of two ends; or none.
Columns ends_in_header(std::span<const std::string> header, std::span<const std::string> named);

/// Throws for a row that lacks one of the two names.
[[noreturn]] void fail_on_missing_end(const Table& table);

/// Calls `on_row()` on each row, and then or a few rows later `on_ends(source, target, line)`. The
/// delay lets the memory that holds the names arrive, which is most of the time on a large file.
template <class OnRow, class OnEnds>
void for_each_row_of_ends(Table& table, const Names& names, const OnRow& on_row,
                          const OnEnds& on_ends) {
  std::array<std::size_t, rows_that_last> lines{};
  std::array<std::string_view, 2 * lines.size()> ends;
  std::size_t count = 0;
  const auto flush = [&] {
    if (count == lines.size()) names.prefetch(ends);
    for (std::size_t i = 0; i < count; ++i) on_ends(ends[2 * i], ends[(2 * i) + 1], lines[i]);
    count = 0;
  };
  const Rows& row = table.rows;
  while (table.next()) {
    const std::string_view source = ends[2 * count] = row[table.columns[0]];
    const std::string_view target = ends[(2 * count) + 1] = row[table.columns[1]];
    if (source.empty() || target.empty()) fail_on_missing_end(table);
    lines[count++] = row.line();
    on_row();
    if (count == lines.size() || !row.cells_last()) flush();
  }
  flush();
}

/// The columns that describe the two ends, as "from_name" beside "from_id"; or none.
Columns end_label_columns(const Table& table);
/// Makes these, one per edge, the captions of the edges' ends.
void label_ends(Network& network, const Texts& sources, const Texts& targets);

/// A network with no edges yet, and what a table with these ends says about them.
ParsedNetwork start_edge_table(const Table& table);

/// Whether a column with this name labels the rows.
bool is_label_column(std::string_view name);

}  // namespace bridgeless
