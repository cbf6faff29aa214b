// A header read as an edge adds a false island, and an edge read as a header hides a bridge. So a
// row is a header only on evidence, and a guess leaves a note.
#include "io/table/ends.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "io/node_names.hpp"
#include "io/table/kept_columns.hpp"
#include "io/table/number_column.hpp"

namespace bridgeless {
namespace {

struct EndWords {
  std::string_view source, target;
  /// Nodes are often called so.
  bool weak = false;
  /// Only with a word such as "node" or "bus" beside it.
  bool needs_noun = false;
};

constexpr std::array<EndWords, 26> end_words = {{
    {"source", "target"},     {"from", "to"},
    {"src", "dst"},           {"src", "dest"},
    {"src", "tgt"},           {"source", "destination"},
    {"source", "dest"},       {"origin", "destination"},
    {"von", "nach"},          {"upstream", "downstream"},
    {"start", "end", true},   {"parent", "child", true},
    {"tail", "head", true},   {"source", "sink", true},
    {"u", "v", true},         {"f", "t", true, true},
    {"0", "1", true, true},   {"1", "2", true, true},
    {"a", "b", true, true},   {"a", "z", true, true},
    {"i", "j", true, true},   {"us", "ds", true, true},
    {"fr", "to", true},       {"init", "term", true, true},
    {"hv", "lv", true, true}, {"begin", "end", true},
}};

/// "From Node ID" is the word "from" with the noun "nodeid".
struct EndName {
  std::string word, noun;
};

EndName split_end_name(std::string_view cell) {
  EndName name{column_key(cell), {}};
  for (const std::string_view noun : {"id", "name", "number", "node", "bus", "vertex", "junction",
                                      "site", "station", "city", "point", "end"}) {
    if (name.word.size() <= noun.size()) continue;
    if (!name.word.ends_with(noun) && !name.word.starts_with(noun)) continue;
    name.word.erase(name.word.ends_with(noun) ? name.word.size() - noun.size() : 0, noun.size());
    name.noun += noun;
  }
  // A Shapefile cuts "from_node_id" to "from_node_", and leaves "to_node_id".
  if (name.noun.size() > 2 && name.noun.starts_with("id")) name.noun.erase(0, 2);
  return name;
}

/// Whether the row has words where the rows below have numbers, outside the columns of `ends`.
bool heads_numbers(const Rows& row, const Columns& ends) {
  const Table below{row};
  for (std::size_t column = 0; column < std::min<std::size_t>(row.size(), 50); ++column) {
    const std::string_view cell = row[column];
    if (std::ranges::count(ends, column) > 0 || cell.empty() || looks_numeric(cell)) continue;
    if (column_key(cell) == "cost" || below.is_numeric(column)) return true;
  }
  return false;
}

bool has_number(const Rows& row) { return std::ranges::any_of(row.cells(), looks_numeric); }

bool is_header(const Rows& row, const Columns& columns, bool weak, const EndColumns& ends) {
  if (ends.header == true || row.text().table() != nullptr || heads_numbers(row, columns))
    return true;
  const bool blanks = row.dialect().delimiter == ' ';
  if ((weak || blanks) && has_number(row)) return false;
  const int nodes =
      (ends.is_node(row, columns[0]) ? 1 : 0) + (ends.is_node(row, columns[1]) ? 1 : 0);
  if (nodes > 0 && (weak || blanks)) return false;
  if (nodes == 2) return row.line() == 1 && !has_number(row);
  if (!weak) return true;
  Rows below = row;
  if (!below.next()) return false;
  if (blanks) return looks_numeric(below[columns[0]]) && looks_numeric(below[columns[1]]);
  // "node1,node2" above "node3,node4" is an edge.
  const std::string noun = split_end_name(row[columns[0]]).noun;
  return noun.empty() || split_end_name(below[columns[0]]).noun != noun;
}

struct EndPair {
  Columns columns;
  bool weak = false;
  /// Its names say "node" or "bus", and a bare "from" and "to" beside it may be dates.
  bool of_nodes = false;
};

/// The pairs of columns with the well-known names of two ends, the likeliest first.
std::vector<EndPair> end_pairs(std::span<const std::string> cells) {
  std::vector<EndName> names;
  for (const std::string& cell : cells.first(std::min<std::size_t>(cells.size(), 1000))) {
    names.push_back(split_end_name(cell));
  }
  std::vector<EndPair> pairs;
  for (const EndWords& words : end_words) {
    for (std::size_t source = 0; source < names.size(); ++source) {
      const EndName& name = names[source];
      if (name.word != words.source || (words.needs_noun && name.noun.empty())) continue;
      const auto target = std::ranges::find_if(names, [&](const EndName& other) {
        return other.word == words.target && other.noun == name.noun;
      });
      if (target == names.end()) continue;
      pairs.push_back({{source, static_cast<std::size_t>(target - names.begin())},
                       words.weak,
                       name.noun.ends_with("node") || name.noun.ends_with("bus")});
    }
  }
  std::ranges::stable_sort(pairs, std::greater(), &EndPair::of_nodes);
  return pairs;
}

Columns known_end_columns(const Rows& row, const EndColumns& ends) {
  for (const EndPair& pair : end_pairs(row.cells())) {
    if (is_header(row, pair.columns, pair.weak, ends)) return pair.columns;
  }
  return {};
}

void note_other_end_pair(const Table& table, const EndColumns& ends, Notes& notes) {
  for (const EndPair& pair : end_pairs(table.header)) {
    if (pair.columns == end_label_columns(table)) continue;
    if (pair.columns[0] == table.columns[0] || pair.columns[1] == table.columns[1]) continue;
    return table.note(
        notes, table.rows.line(),
        fmt::format("the ends are taken from {} and {}, not from {} and {}; {} names others",
                    quote(table.header[table.columns[0]]), quote(table.header[table.columns[1]]),
                    quote(table.header[pair.columns[0]]), quote(table.header[pair.columns[1]]),
                    ends.option));
  }
}

/// pandas heads unnamed columns 0, 1 and so on, after an empty cell for its index if it has one.
void settle_numbered_header(Table& table, const EndColumns& ends, Notes& notes) {
  Rows row = table.rows;
  if (row.dialect().delimiter != ',' || !row.next() || row.line() != 1) return;
  const std::size_t first = row[0].empty() ? 1 : 0;
  if (row.size() < first + 2) return;
  for (std::size_t column = first; column < row.size(); ++column) {
    if (row[column] != std::to_string(column - first)) return;
  }
  Rows below = row;
  const bool over_words = below.next() && !looks_numeric(below[0]);
  if (first == 1 || (over_words && !ends.is_node(row, 0) && !ends.is_node(row, 1))) {
    table.take_first_row_as_header();
    table.columns = {first, first + 1};
  } else {
    table.note(notes, 1,
               "this is read as joining nodes '0' and '1'; if it is a header, as pandas writes "
               "for unnamed columns, remove it");
  }
}

/// Whether a column has the well-known name of an end, although none has that of its partner.
bool names_one_end(std::span<const std::string> header) {
  return std::ranges::any_of(end_words, [&](const EndWords& words) {
    return !words.weak && std::ranges::any_of(header, [&](const std::string& name) {
      const std::string word = split_end_name(name).word;
      return word == words.source || word == words.target;
    });
  });
}

/// Whether the first row is a header in words that are not known here.
bool has_unknown_header(const Table& table, const EndColumns& ends) {
  Table trial = table;
  trial.take_first_row_as_header();
  const Rows& row = trial.rows;
  if (row.size() < 2 || has_number(row)) return false;
  const bool over_numbers =
      heads_numbers(row, {0, 1}) || (row.dialect().delimiter != ' ' && !row.dialect().loose &&
                                     trial.is_numeric(0) && trial.is_numeric(1));
  return over_numbers && !ends.is_node(row, 0) && !ends.is_node(row, 1);
}

/// Where no header names the ends.
Columns first_two_columns(const Table& table, const EndColumns& ends, Notes& notes) {
  // Nodes may be named by their points' well-known text.
  Rows first = table.rows;
  const bool bare = first.next() && table.header.empty();
  const RowShapes shapes(table);
  if (bare && shapes.column() && ends.is_node(first, 0) && ends.is_node(first, 1)) return {0, 1};
  if (shapes.has_lines()) return bare && shapes.column() >= 2U ? Columns{0, 1} : Columns{};
  const bool beside_names = shapes.column() >= 2U && table.header.size() <= 3;
  if (shapes && !beside_names && !(looks_like_shape(first[0]) && looks_like_shape(first[1]))) {
    table.rows.text().fail(
        "has points or polygons, but no lines and no columns that name two ends");
  }
  if (table.header.empty()) return {0, 1};
  if (table.header.size() > 3 || table.header.size() < 2 || names_one_end(table.header) ||
      (table.header.size() == 3 && is_label_column(table.header[0]))) {
    table.rows.fail(
        fmt::format("it is not clear which columns hold the two ends: {}; say {} FROM,TO",
                    table.listing(), ends.option));
  }
  if (!ends.header) {
    table.note(notes, table.rows.line(),
               fmt::format("this is read as a header, with the ends in {} and {}; {} names others",
                           quote(table.header[0]), quote(table.header[1]), ends.option));
  }
  return {0, 1};
}

}  // namespace

Table open_table_of_ends(const Text& text, const ReadOptions& options, const EndColumns& ends,
                         Notes& notes) {
  if (!ends.named.empty() && ends.named.size() != 2) {
    text.fail(fmt::format("{} takes two columns, as in from,to", ends.option));
  }
  const auto test = [&](const Rows& row) {
    if (ends.header == false && text.table() == nullptr) return Columns{};
    const Columns named = columns_named(row, ends.named);
    return named.empty() ? known_end_columns(row, ends) : named;
  };
  Table table = open_table(text, options, test, notes);
  if (table.header.empty() && text.table() == nullptr &&
      (ends.header ? *ends.header : has_unknown_header(table, ends))) {
    table.take_first_row_as_header();
  }
  if (table.header.empty() && !ends.header) settle_numbered_header(table, ends, notes);
  if (ends.named.empty() && !table.columns.empty()) note_other_end_pair(table, ends, notes);
  if (!ends.named.empty() && ends.required) table.columns = table.require(ends.named, ends.option);
  if (table.header.size() == 2 && !ends.header && text.table() == nullptr &&
      ends.is_node(table.rows, 0) && ends.is_node(table.rows, 1)) {
    table.note(notes, table.rows.line(),
               "this is read as a header, although two nodes have its names");
  }
  if (table.columns.empty()) table.columns = first_two_columns(table, ends, notes);
  table.skip_units_row(notes);
  return table;
}

Columns ends_in_header(std::span<const std::string> header, std::span<const std::string> named) {
  Columns ends;
  for (const std::string& name : named) {
    const auto found = std::ranges::find(header, column_key(name), column_key);
    if (found != header.end()) ends.push_back(found - header.begin());
  }
  if (ends.size() == 2) return ends;
  const std::vector<EndPair> pairs = end_pairs(header);
  return pairs.empty() ? Columns{} : pairs[0].columns;
}

Columns end_label_columns(const Table& table) {
  Columns labels;
  for (const std::size_t end : table.columns) {
    if (end >= table.header.size()) return {};
    const EndName name = split_end_name(table.header[end]);
    for (const std::string& key :
         {name.word + "name", name.word + "label", name.word + name.noun + "name"}) {
      const auto found = std::ranges::find(table.header, key, column_key);
      if (found == table.header.end() || found == table.header.begin() + end) continue;
      labels.push_back(found - table.header.begin());
      break;
    }
  }
  return labels.size() == 2 ? labels : Columns{};
}

void label_ends(Network& network, const Texts& sources, const Texts& targets) {
  for (std::size_t edge = 0; edge < network.edges.size(); ++edge) {
    set_caption(network, network.edges[edge].source, sources[edge]);
    set_caption(network, network.edges[edge].target, targets[edge]);
  }
}

ParsedNetwork start_edge_table(const Table& table) {
  const std::size_t source = table.columns[0];
  return {.may_be_directed = true,
          .of_buses = source < table.header.size() &&
                      column_key(table.header[source]).find("bus") != std::string::npos,
          .cause_of_dust = fmt::format("if {} and {} are not the two ends, say --columns FROM,TO",
                                       table.label(source), table.label(table.columns[1]))};
}

void fail_on_missing_end(const Table& table) {
  const Rows& row = table.rows;
  if (row.size() == 1 && table.header.empty()) {
    row.fail(fmt::format("expected the names of two nodes, but found only {}", quote(row[0])));
  }
  const std::size_t column = table.columns[row[table.columns[0]].empty() ? 0 : 1];
  row.fail(fmt::format("{} is empty, but must name a node", table.label(column)));
}

bool is_label_column(std::string_view name) {
  const std::string key = column_key(name);
  for (const std::string_view word : {"", "no", "nr", "number", "index", "row", "name", "label",
                                      "link", "edge", "line", "pipe", "key", "unnamed0"}) {
    if (key == word) return true;
  }
  return key.ends_with("id") && key != "bid" && key != "paid";
}

}  // namespace bridgeless
