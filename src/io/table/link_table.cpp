#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <limits>

#include "graph/huge_pages.hpp"
#include "graph/invariant.hpp"
#include "graph/workers.hpp"
#include "io/attributes.hpp"
#include "io/cost_names.hpp"
#include "io/formats/scan.hpp"
#include "io/gis/on_nodes.hpp"
#include "io/node_names.hpp"
#include "io/table/ends.hpp"
#include "io/table/kept_columns.hpp"
#include "io/table/number_column.hpp"
#include "io/table/tables.hpp"

namespace bridgeless {
namespace {

/// Numbers with a few odd cells, such as "TBD", are costs with an error in them, not remarks.
bool is_mostly_numeric(const Table& table, std::size_t column) {
  const auto [numbers, words] = table.tally(column);
  return numbers > 0 && numbers >= words;
}

/// The columns of a header that could equally hold the costs.
Columns possible_cost_columns(const Table& table, const ReadOptions& options) {
  Columns best;
  int best_rank = 0;
  const Columns labels = end_label_columns(table);
  for (std::size_t column = 0; column < std::min<std::size_t>(table.header.size(), 1000);
       ++column) {
    const std::string& name = table.header[column];
    const int rank = cost_rank(name);
    if (std::ranges::count(table.columns, column) > 0 || rank < best_rank) continue;
    if (rank == 0 && (is_label_column(name) || is_asked_for(name, options) ||
                      std::ranges::count(labels, column) > 0 || !is_mostly_numeric(table, column)))
      continue;
    if (rank > best_rank) best.clear();
    best_rank = rank;
    best.push_back(column);
  }
  return best;
}

std::optional<std::size_t> cost_column(const Table& table, LinkList list,
                                       const ReadOptions& options, Notes& notes) {
  const std::string& named = options.cost;
  const bool unit = named == "unit";
  if (!named.empty() && !unit) {
    if (list == LinkList::candidates) return table.require({&named, 1}, "--cost")[0];
    if (!looks_numeric(named) && table.find(named)) return table.find(named);
  }
  if (table.header.empty()) {
    Rows first = table.rows;
    const bool third =
        first.next() && first.size() > 2 && first[2] != "{}" && !looks_like_shape(first[2]);
    return third && table.columns == Columns{0, 1} ? std::optional(2) : std::nullopt;
  }
  const Columns possible = possible_cost_columns(table, options);
  if (possible.empty()) return std::nullopt;
  if (unit) return possible[0];
  if (possible.size() > 1) {
    table.rows.fail(fmt::format(
        "the costs could be in {} or {}; say --cost COLUMN, or --cost unit to count links",
        table.label(possible[0]), table.label(possible[1])));
  }
  if (cost_rank(table.header[possible[0]]) < 2) {
    table.note(notes, table.rows.line(),
               fmt::format("the costs are taken from {}; --cost names another column",
                           table.label(possible[0])));
  }
  return possible[0];
}

/// With no header, every row is two names, or every row is two names and a cost.
void check_bare_row(const Rows& row, const Rows& first, bool has_costs) {
  if (row.size() > 3) {
    row.fail(fmt::format(
        "expected two nodes and a cost, but found {} columns; put quotes around a name or a number "
        "that holds the delimiter, or say --cost 3 to ignore the rest",
        row.size()));
  }
  if (!has_costs && row.size() == 3 && row[2] != "{}") {
    first.fail(fmt::format("the cost in column 3 is empty, but line {} has {} there", row.line(),
                           quote(row[2])));
  }
}

/// The cost in a row as NetworkX writes it: `a b {'weight': 2.5, 'km': np.int64(3)}`.
double cost_among_attributes(const Rows& row, const std::string& named) {
  std::string attributes;
  for (std::size_t column = 2; column < row.size(); ++column) (attributes += row[column]) += ' ';
  for (const std::string& key :
       named.empty() ? std::vector<std::string>{"cost", "weight"} : std::vector{named}) {
    const std::string label = "'" + key + "': ";
    const std::size_t at = attributes.find(label);
    if (at == std::string::npos) continue;
    std::string_view value = std::string_view(attributes).substr(at + label.size());
    if (value.starts_with("np.")) value.remove_prefix(value.find('(') + 1);
    value = value.substr(0, value.find_first_of(",}) "));
    if (spells_infinity(value)) return std::numeric_limits<double>::infinity();
    if (const auto cost = formats::to_number(value); cost >= 0.0) return *cost + 0.0;
    row.fail(fmt::format("the {} {} is not a number from 0 up", quote(key), quote(value)));
  }
  row.fail(fmt::format("the link has no {}; say --cost NAME, or --cost unit to count links",
                       named.empty() ? "'cost' or 'weight'" : quote(named)));
}

/// Beside drawn lines, "from" and "to" may hold other names than the network's, or none.
bool names_nodes(const Table& table, NodeFinder& find) {
  Rows row = table.rows;
  for (std::size_t seen = 0; seen < 20 && row.next(); ++seen) {
    if (find(row[table.columns[0]]) || find(row[table.columns[1]])) return true;
  }
  return false;
}

/// The cost of the link in a row, where a column may have settled how it writes numbers.
using CostOfRow = std::function<double(const Rows&, NumberColumn&)>;

/// Reads a large file's links on all threads, with the decimal mark and the currency that its first
/// stretch settles. False at anything that takes the rows in turn: an error, a note, a respelled
/// name, or a later row that settles more.
bool read_in_stretches(const Table& table, const Names& names, const NumberColumn& fresh,
                       const CostOfRow& cost_of_row, unsigned threads, std::vector<Link>& links) {
  constexpr std::size_t stretch_bytes = std::size_t{1} << (checked_build ? 8 : 18);
  const std::vector<Rows> stretches = table.rows.stretches(stretch_bytes);
  if (threads == 1 || stretches.size() < 8) return false;
  const auto insist = [](bool plain) {
    if (!plain) throw Error("the rows must be read in turn");
  };
  const auto node_named = [&](std::string_view name) {
    const std::optional<NodeId> node = names.find(name);
    insist(node && !name.starts_with('\''));
    return *node;
  };
  std::vector<std::vector<Link>> found(stretches.size());
  const auto read = [&](std::size_t i, const NumberColumn& before) {
    Notes notes;
    NumberColumn costs = before.noting_in(notes);
    Table own = table;
    own.rows = stretches[i];
    std::vector<Link> read_here;
    read_here.reserve(stretch_bytes / 8);
    std::size_t named = 0;
    for_each_row_of_ends(
        own, names, [&] { read_here.push_back({.cost = cost_of_row(own.rows, costs)}); },
        [&](std::string_view source, std::string_view target, std::size_t) {
          read_here[named].source = node_named(source);
          read_here[named++].target = node_named(target);
        });
    insist(notes.empty() && own.rows.doubtful_comment() == table.rows.doubtful_comment());
    found[i] = std::move(read_here);
    return costs;
  };
  try {
    const NumberColumn settled = read(0, fresh);
    Workers workers(threads);
    workers.reserve(links, std::min(links.capacity(), found[0].size() * stretches.size()));
    workers.in_order(
        stretches.size(), 5 * table.rows.rest().size(),
        [&](std::size_t i) { insist(i == 0 || read(i, settled).reads_like(settled)); },
        [&](std::size_t i) {
          const std::vector<Link> more = std::move(found[i]);
          insist(links.size() + more.size() <= max_candidates);
          links.insert(links.end(), more.begin(), more.end());
        });
  } catch (const Error&) {
    links.clear();
    return false;
  }
  return true;
}

}  // namespace

std::vector<Link> read_link_table(const Text& text, const Network& network, LinkList list,
                                  const ReadOptions& options, Notes& notes, LinkDetails* details) {
  const bool candidates = list == LinkList::candidates;
  const bool own_columns = !options.link_columns.empty();
  const auto is_node = [&](const Rows& row, std::size_t column) {
    return NodeFinder(network.names, true)(row[column]).has_value();
  };
  Table table = open_table_of_ends(text, options,
                                   {own_columns ? options.link_columns : options.columns,
                                    "--link-columns",
                                    own_columns && candidates,
                                    {},
                                    is_node},
                                   notes);
  table.rows.keep_blanks();
  const Rows& row = table.rows;
  NodeFinder find(network, row.may_guard_formulas());
  const auto node_named = [&](std::string_view name, std::size_t line) {
    const std::optional<NodeId> node = find(name);
    if (!node) text.fail(line, unknown_node(network.names, name));
    return *node;
  };

  const bool unit = options.cost == "unit";
  RowShapes shapes(table);
  Rows first = row;
  const bool attributes = table.header.empty() && first.next() && first[2].starts_with("{'");
  const bool bare =
      table.header.empty() && options.cost.empty() && !own_columns && !attributes && !shapes;
  const std::optional<std::size_t> column =
      attributes ? std::nullopt : cost_column(table, list, options, notes);
  const bool further_columns =
      table.header.empty() ? !bare && first.size() > 2 && first[2] != "{}"
                           : table.header.size() > table.columns.size() + (shapes.column() ? 1 : 0);
  if (candidates && !column && !attributes && !unit && further_columns) {
    table.note(notes, first.line(),
               "no column is taken as the cost, so each link costs 1; --cost names one");
  }
  NumberColumn costs(row, column.value_or(0), "the cost in " + table.label(column.value_or(0)),
                     options.decimal, notes);
  const double unstated = candidates ? 1 : std::numeric_limits<double>::quiet_NaN();

  std::vector<Link> links;
  reserve_in_huge_pages(links, std::min(row.most_rows_left(), max_candidates));
  const bool by_geometry =
      table.columns.empty() || (shapes.has_lines() && !own_columns && !names_nodes(table, find));
  const bool drawn = by_geometry || (details != nullptr && shapes.has_lines());
  KeptColumns kept(table, options, notes);
  kept.add_all_but({column, shapes.column()});
  const bool keeps = details != nullptr && !kept.empty();
  Geometry geometry;
  std::vector<std::size_t> lines;
  const auto cost_of_row = [&](const Rows& at, NumberColumn& numbers) {
    if (bare) check_bare_row(at, first, column.has_value());
    double cost = attributes && !unit ? cost_among_attributes(at, options.cost) : unstated;
    if (column && (!unit || spells_infinity(at[*column]))) {
      cost = numbers(at) + 0.0;  // Minus zero becomes zero.
      if (cost < 0) numbers.fail(at, "is negative");
    }
    return cost;
  };
  const auto add_cost = [&] {
    const double cost = cost_of_row(row, costs);
    if (links.size() == max_candidates) {
      row.fail(fmt::format("there are more links than the limit of {}", max_candidates));
    }
    if (keeps) kept.take(row);
    if (drawn) shapes.append(row, links.size(), geometry);
    if (by_geometry) lines.push_back(row.line());
    links.push_back({.cost = cost});
  };
  if (by_geometry) {
    while (table.next()) add_cost();
  } else if (keeps || drawn ||
             !read_in_stretches(table, network.names, costs, cost_of_row, options.threads, links)) {
    std::size_t named = 0;
    for_each_row_of_ends(table, network.names, add_cost,
                         [&](std::string_view source, std::string_view target, std::size_t line) {
                           links[named].source = node_named(source, line);
                           links[named++].target = node_named(target, line);
                         });
  }
  table.note_skipped_rows(notes);
  if (drawn && !network.positions.empty()) fit_to_network(geometry, network, text.name());
  if (by_geometry) {
    end_links_at_nodes(
        links, geometry, network, options.snap,
        [&](std::size_t link, const std::string& cause) { text.fail(lines[link], cause); });
  }
  if (details != nullptr) {
    kept.finish();
    *details = {shapes_of_links(links, geometry, network), kept.release_attributes(),
                !unit && (column || attributes), drawn};
  }
  return links;
}

}  // namespace bridgeless
