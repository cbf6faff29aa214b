// A table of the edges and links that fail together, a row for each.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "graph/sorted_order.hpp"
#include "io/formats/scan.hpp"
#include "io/table/edge_finder.hpp"
#include "io/table/number_column.hpp"
#include "io/table/tables.hpp"

namespace bridgeless {
namespace {

/// That of the group's name, and then those of the line.
Columns group_columns(const Rows& row, const EdgeFinder& find, const ReadOptions& options) {
  const std::vector<std::string> header = row.cells();
  for (const std::string_view key : {"group", "groupid", "groupname", "srlg", "srlgid", "duct",
                                     "ductid", "conduit", "trench", "corridor", "name"}) {
    const std::size_t names = std::ranges::find(header, key, column_key) - header.begin();
    Columns columns = names < header.size() ? find.columns_in(row, options, {names}) : Columns{};
    if (columns.empty()) continue;
    columns.insert(columns.begin(), names);
    return columns;
  }
  return {};
}

/// Sets the table's `columns`, and returns that of the rates.
std::size_t lay_out_groups(Table& table, EdgeFinder& find) {
  if (!table.columns.empty()) {
    return std::ranges::find_if(table.header,
                                [](const std::string& name) {
                                  return naming_of(Quantity::rate, name) != Naming::no;
                                }) -
           table.header.begin();
  }
  find.skip_unknown_header(table);
  Rows first = table.rows;
  const bool by_id =
      first.next() &&
      (first.size() == 2 || (first.size() == 3 && find.is_id(first[1]) && !find.is_node(first[1])));
  table.columns = by_id ? Columns{0, 1} : Columns{0, 1, 2};
  return table.columns.size();
}

/// A name that is spelled in two ways makes two groups, and so hides a failure.
void note_likely_slips(const std::vector<Group>& groups, const Text& text, Notes& notes) {
  Names keys;
  formats::Examples doubtful;
  for (const Group& group : groups) {
    const std::size_t known = keys.size();
    const bool looks_alike = keys.add(column_key(group.name)) < known;
    const bool is_alone = (group.links.empty() ? group.edges.size() : group.links.size()) == 1;
    if (looks_alike || is_alone) doubtful.add(group.name);
  }
  if (doubtful.count() == 0) return;
  notes.push_back(fmt::format(
      "{}: check the spelling of each group that holds one line, or is named much as another: {}",
      printable(text.name()), doubtful.list()));
}

}  // namespace

std::vector<Group> read_group_table(const Text& text, const Network& network,
                                    const ReadOptions& options, Notes& notes) {
  EdgeFinder find(network);
  Table table = open_table(
      text, options, [&](const Rows& row) { return group_columns(row, find, options); }, notes);
  const bool by_name = !table.columns.empty();
  const std::size_t of_rate = lay_out_groups(table, find);
  const Rows& row = table.rows;
  const std::span<const std::size_t> of_line = std::span(table.columns).subspan(1);
  NumberColumn rates(row, of_rate, table.label(of_rate), options.decimal, notes);
  Names names;
  std::vector<Group> groups;
  formats::Examples unbuilt;
  while (table.next()) {
    const std::string_view name = row[table.columns[0]];
    if (name.empty() || (!by_name && (row.size() < of_rate || row.size() > of_rate + 1))) {
      row.fail("expected a group's name, the two ends or the id of a line, and perhaps a rate");
    }
    const NodeId number = names.add(name);
    if (number == groups.size()) groups.push_back({std::string(name)});
    Group& group = groups[number];
    std::span<const std::uint32_t> edges;
    if (of_line.size() == 1) {
      edges = find.edges_in(row, of_line);
    } else {
      const Edge ends{find.node_in(row, of_line[0]), find.node_in(row, of_line[1])};
      group.links.push_back(ends);
      edges = find.between(ends.source, ends.target);
      if (edges.empty()) unbuilt.add(fmt::format("{} to {}", row[of_line[0]], row[of_line[1]]));
    }
    group.edges.insert(group.edges.end(), edges.begin(), edges.end());
    if (is_missing_value(row[of_rate])) continue;
    const double rate = rates(row);
    if (rate < 0 || std::isinf(rate)) rates.fail(row, rate < 0 ? "is negative" : "is not finite");
    if (group.rate.value_or(rate) != rate) {
      row.fail(fmt::format("the group {} has another rate above", quote(name)));
    }
    group.rate = rate;
  }
  table.note_skipped_rows(notes);
  if (groups.empty()) text.fail("holds no group");
  note_likely_slips(groups, text, notes);
  if (unbuilt.count() > 0) {
    notes.push_back(fmt::format("{}: {} no edge, and so only a link: {}", printable(text.name()),
                                formats::counted(unbuilt.count(), "row names", "rows name"),
                                unbuilt.list()));
  }
  for (Group& group : groups) {
    sort_once_each(group.edges);
  }
  return groups;
}

}  // namespace bridgeless
