#include "io/table/bare_layouts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <utility>

#include "io/attributes.hpp"
#include "io/edge_rules.hpp"
#include "io/formats/scan.hpp"

namespace bridgeless {
namespace {

/// A square of numbers with zeros on its diagonal, and alike across it at the corner.
bool is_adjacency_matrix(const Rows& first) {
  const std::size_t size = first.size();
  Rows row = first;
  for (std::size_t i = 0; size > 2 && row.size() == size; ++i) {
    if (formats::to_number(row[i]) != 0.0 || (i == 1 && row[0] != first[1])) break;
    if (!row.next()) return i + 1 == size;
  }
  return false;
}

bool has_distinct_sources(const Network& network) {
  std::vector<bool> seen(network.node_count());
  return std::ranges::none_of(network.edges, [&](Edge edge) {
    const bool before = seen[edge.source];
    seen[edge.source] = true;
    return before;
  });
}

/// Whether the first rows count up by one, and have whole numbers in the third column too.
bool has_counter_and_two_numbers(Rows row) {
  std::optional<std::uint64_t> last;
  for (std::size_t seen = 0; seen < 100 && row.next(); ++seen) {
    const std::optional<std::uint64_t> number = formats::to_count(row[0]);
    if (!number || (last && *number != *last + 1) || !formats::to_count(row[2])) return false;
    last = number;
  }
  return true;
}

/// Whether the targets are nodes: they vary, and many are sources too. Weights seldom do both.
bool targets_are_nodes(const Network& network) {
  std::vector<bool> is_source(network.node_count()), is_target(network.node_count());
  for (const auto [source, target] : network.edges) is_source[source] = is_target[target] = true;
  const std::size_t shared =
      std::ranges::count_if(network.edges, [&](Edge edge) { return is_source[edge.target]; });
  const std::size_t distinct = std::ranges::count(is_target, true);
  return 3 * shared >= network.edges.size() && 5 * distinct >= network.edges.size();
}

}  // namespace

void refuse_other_layouts(const Rows& first) {
  if (is_adjacency_matrix(first)) {
    first.fail(
        "this looks like an adjacency matrix; list the edges one to a row or, if it is such a "
        "list, say --columns 1,2");
  }
  if (first[0].starts_with('(') && first[0].find(')') == std::string_view::npos) {
    first.fail(
        fmt::format("the name {} seems cut short; put quotes around a name such as (0, 1), or say "
                    "--columns 1,2 if it is whole",
                    quote(first[0])));
  }
}

void skip_count_line(Table& table, Notes& notes) {
  Rows first = table.rows;
  if (!first.next() || first.size() > 3 || (first.size() == 3 && first[0] != first[1])) return;
  const auto nodes = formats::to_count(first[0]),
             edges = formats::to_count(first[first.size() - 1]);
  // Any other first edge is told from the counts without a second pass.
  constexpr std::size_t most_idle_lines = 100;
  if (!nodes || !edges || *edges == 0 || *nodes > first.rest().size()) return;
  const std::size_t lines = count_lines(first.rest());
  if (*edges > lines || *edges + most_idle_lines < lines) return;

  std::vector<bool> seen(*nodes + 1);
  std::size_t rows = 0;
  bool same_width = false;
  for (Rows row = first; row.next(); ++rows) {
    same_width = same_width || row.size() == first.size();
    for (const std::size_t end : {0, 1}) {
      const std::uint64_t node = formats::to_count(row[end]).value_or(seen.size());
      if (node >= seen.size()) return;
      seen[node] = true;
    }
  }
  const std::size_t used = std::ranges::count(seen, true);
  // Among a few rows, an edge can hold both numbers by chance.
  const bool many = rows >= 20, could_be_edge = same_width && *edges < seen.size() && seen[*edges];
  if (rows != *edges || used > *nodes ||
      (used < *nodes && same_width && (!many || could_be_edge))) {
    return;
  }
  if (could_be_edge && !many) {
    return table.note(
        notes, first.line(),
        "this is read as an edge; if it counts the nodes and the edges, say --header yes");
  }
  table.note(notes, first.line(),
             "this is read as the counts of nodes and edges; if it is an edge, say --header no");
  table.rows = std::move(first);
}

bool settle_numbered_rows(Table table, ParsedNetwork& parsed, Notes& notes) {
  const Network& network = parsed.network;
  if (network.edges.size() < 3 || !has_distinct_sources(network)) return false;
  const std::size_t pieces = count_pieces(network);
  // Ids that are numbered as the nodes are hang together, and so make a tree and no dust.
  const bool counted = network.edges.size() >= 20 && has_counter_and_two_numbers(table.rows);
  if (pieces == 1 && !counted) return false;
  Network other;
  std::size_t line = 0, width = 0;
  for (const Rows& row = table.rows; table.next();) {
    if (row[2].empty()) return false;
    if (line == 0) line = row.line();
    width = row.size();
    other.add_edge(row[1], row[2]);
    other.edge_ids.push_back(row[0]);
  }
  const std::size_t other_pieces = count_pieces(other);
  const bool hangs_together = counted && other_pieces <= 1 + (other.edges.size() / 100);
  if ((other_pieces >= pieces && !hangs_together) || !targets_are_nodes(other)) return false;
  // With three columns, the rows could as well be a node, its parent and a weight.
  const bool sure = is_dust(network) || (pieces >= 5 && 4 * other_pieces <= pieces) ||
                    (hangs_together && width > 3);
  if (!sure) {
    table.note(notes, line,
               "the first two columns are read as the ends of an edge; if the first is an id, say "
               "--columns 2,3");
    return true;
  }
  table.note(notes, line,
             "the first column is read as an id, and the next two as the ends of an edge; "
             "--columns names others");
  parsed.network = std::move(other);
  return true;
}

}  // namespace bridgeless
