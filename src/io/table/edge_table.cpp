#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "io/attributes.hpp"
#include "io/node_names.hpp"
#include "io/routes.hpp"
#include "io/table/bare_layouts.hpp"
#include "io/table/ends.hpp"
#include "io/table/kept_columns.hpp"
#include "io/table/number_column.hpp"
#include "io/table/tables.hpp"

namespace bridgeless {
namespace {

/// Whether a cell's text comes again in a row below, other than in a copy of this row.
bool recurs_below(const Rows& row, std::size_t column) {
  const std::string_view name = row[column];
  if (row.rest().find(name) == std::string_view::npos) return false;
  for (Rows below = row; below.next();) {
    if (below[0] == row[0] && below[1] == row[1]) continue;
    for (std::size_t other = 0; other < below.size(); ++other) {
      if (below[other] == name) return true;
    }
  }
  return false;
}

bool has_further_words(const Rows& row) {
  return row.size() > 2 && !row[2].starts_with('{') && !looks_numeric(row[2]);
}

/// Between blanks, words after the second could be the rest of a name with spaces. They pass only
/// as numbers, as NetworkX's attributes, or as columns that every row has.
void check_further_words(const Rows& row, const Rows& first) {
  if (row.size() == 2 || row[2].starts_with('{')) return;
  if (row.size() == 3 && looks_numeric(row[2])) return;
  // NetworkX's attributes come straight after the two names.
  const bool late_attributes = row[row.size() - 1].ends_with('}');
  if (row.size() == first.size() && !late_attributes &&
      (looks_numeric(row[2]) || (has_further_words(first) && row[2] != row[0]))) {
    return;
  }
  row.fail(fmt::format(
      "expected the names of two nodes, but found {} words; put quotes around a name with spaces, "
      "or say --columns 1,2 to ignore the rest",
      row.size()));
}

/// A first row whose names are in no other edge is an island, or a header in unknown words.
void note_lone_first_row(const Table& table, const Network& network, std::size_t line,
                         Notes& notes) {
  if (network.edges.size() < 3 || network.edges[0] != Edge{0, 1}) return;
  const auto touches = [](Edge edge) { return edge.source < 2 || edge.target < 2; };
  if (std::any_of(network.edges.begin() + 1, network.edges.end(), touches)) return;
  if (looks_numeric(network.names[0]) || looks_numeric(network.names[1])) return;
  table.note(notes, line,
             fmt::format("{} and {} are in no other row; if this is a header, say --header yes",
                         quote(network.names[0]), quote(network.names[1])));
}

void describe_edges(const Table& table, KeptColumns& kept, Network& network) {
  kept.finish();
  std::vector<std::uint32_t> rows(network.edges.size());
  std::iota(rows.begin(), rows.end(), 0);
  if (const Columns ids = edge_id_columns(table); !ids.empty()) {
    network.edge_ids = select_texts(kept[ids[0]], rows);
  }
  if (const Columns labels = end_label_columns(table); !labels.empty()) {
    label_ends(network, select_texts(kept[labels[0]], rows), select_texts(kept[labels[1]], rows));
  }
  network.edge_attributes = kept.release_attributes();
}

}  // namespace

Table open_edge_table(const Text& text, const ReadOptions& options, Notes& notes) {
  return open_table_of_ends(
      text, options, {options.columns, "--columns", true, options.header, recurs_below}, notes);
}

ParsedNetwork read_edge_table(const Text& text, const ReadOptions& options, Notes& notes) {
  Table table = open_edge_table(text, options, notes);
  if (RowShapes(table).has_lines()) return read_drawn_edges(table, options, notes);
  if (options.join_by == JoinBy::geometry) text.fail("has no lines for --join-by geometry");
  ParsedNetwork parsed = start_edge_table(table);
  Network& network = parsed.network;
  const Rows& row = table.rows;
  const bool bare = table.header.empty() && options.columns.empty();
  const bool bare_words = bare && row.dialect().delimiter == ' ';
  if (bare && !options.header && text.table() == nullptr) skip_count_line(table, notes);
  const Table start = table;

  Rows first = row;
  first.next();
  if (bare && text.table() == nullptr) refuse_other_layouts(first);
  KeptColumns kept(table, options, notes);
  if (const Columns ids = edge_id_columns(table); !ids.empty()) kept.add(ids[0]);
  for (const std::size_t label : end_label_columns(table)) kept.add(label);
  const bool keeps = !kept.empty();
  const bool further_words = has_further_words(first);
  network.edges.reserve(row.most_rows_left());
  const auto check_row = [&] {
    if (keeps) kept.take(row);
    if (!bare_words) return;
    check_further_words(row, first);
    if (further_words && row.size() == 2) check_further_words(first, row);
  };
  for_each_row_of_ends(table, network.names, check_row,
                       [&](std::string_view source, std::string_view target, std::size_t) {
                         network.add_edge(source, target);
                       });
  if (keeps) describe_edges(table, kept, network);
  // Two circuits may well share a name, but not an id.
  if (const Columns ids = edge_id_columns(table);
      !ids.empty() && edge_id_rank(table.header[ids[0]]) >= edge_id_rank("id")) {
    parsed.routes = find_repeated_rows(network);
  }
  const bool explained = bare && first.size() > 2 && settle_numbered_rows(start, parsed, notes);

  if (const auto alike = find_look_alikes(network.names)) {
    notes.push_back(fmt::format("{}: two nodes are called {}, in spellings that only look alike",
                                printable(text.name()), quote(*alike)));
  }
  table.note_skipped_rows(notes);
  if (bare && further_words && !explained) {
    table.note(notes, first.line(),
               "the first two columns are read as the ends of an edge; --columns names others");
  }
  if (bare && !options.header &&
      (!bare_words || looks_numeric(network.node_count() > 2 ? network.names[2] : ""))) {
    note_lone_first_row(table, network, first.line(), notes);
  }
  return parsed;
}

}  // namespace bridgeless
