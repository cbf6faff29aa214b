// A table of valves or switches: each by its edge and node, or as a point on the map.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "geometry/edge_segments.hpp"
#include "graph/ids.hpp"
#include "io/formats/scan.hpp"
#include "io/gis/on_nodes.hpp"
#include "io/table/edge_finder.hpp"
#include "io/table/kept_columns.hpp"
#include "io/table/tables.hpp"

namespace bridgeless {
namespace {

std::optional<std::size_t> column_keyed(std::span<const std::string> header,
                                        std::initializer_list<std::string_view> keys) {
  for (const std::string_view key : keys) {
    const auto found = std::ranges::find(header, key, column_key);
    if (found != header.end()) return found - header.begin();
  }
  return std::nullopt;
}

/// Those of the edge, and then that of the node.
Columns valve_columns(const Rows& row, const EdgeFinder& find, const ReadOptions& options) {
  const auto node = column_keyed(row.cells(), {"node", "nodeid", "nodename", "bus", "busid",
                                               "junction", "junctionid", "at", "end"});
  Columns columns = node ? find.columns_in(row, options, {*node}) : Columns{};
  if (columns.empty() || std::ranges::count(columns, *node) > 0) return {};
  columns.push_back(*node);
  return columns;
}

/// With no known header, a third cell is a node or a kind.
Columns valve_columns_by_place(const Table& table, EdgeFinder& find) {
  Rows first = table.rows;
  if (!first.next()) return {0, 1};
  const bool by_ends = first.size() > 3 || find.is_node(first[2]) ||
                       (first.size() == 3 && !find.is_id(first[0]) && find.is_node(first[0]));
  return by_ends ? Columns{0, 1, 2} : Columns{0, 1};
}

/// A point stands for a valve at the nearer end of the edge that it lies on.
class ValvePlacer {
 public:
  ValvePlacer(const Network& network, double snap)
      : network_(network), snap_(snap), segments_(network), degree_(network.node_count()) {
    for (const auto [source, target] : network.edges) ++degree_[source], ++degree_[target];
  }

  /// `node` is the one that the point lies on, or `none`.
  Valve place(Point point, NodeId node, const Text& text, std::size_t line) const {
    const auto found = segments_.nearest(point);
    // A point that was put on a line misses it by the rounding of its digits.
    if (!found || found->distance > std::max(snap_, 0.01 * segments_.length(found->edge))) {
      text.fail(line,
                fmt::format("the point {}, {} lies on no edge; --snap says how near it has to be",
                            point.x, point.y));
    }
    if (node != none && degree_[node] > 2) {
      text.fail(line,
                fmt::format("the point lies on {}, where {} edges meet; move it onto its edge, or "
                            "give 'link' and 'node' columns",
                            quote(network_.names[node]), degree_[node]));
    }
    const auto [source, target] = network_.edges[found->edge];
    return {found->edge, 2 * found->along <= segments_.length(found->edge) ? source : target};
  }

 private:
  const Network& network_;
  double snap_;
  EdgeSegments segments_;
  std::vector<std::uint32_t> degree_;
};

std::vector<Valve> read_valve_points(Table& table, std::optional<std::size_t> kinds,
                                     const Network& network, const ReadOptions& options,
                                     Notes& notes) {
  const Rows& row = table.rows;
  const Text& text = row.text();
  if (network.positions.empty()) text.fail("holds points, and the network has no coordinates");
  RowShapes shapes(table);
  std::vector<NumberColumn> axes;
  for (const std::size_t column :
       shapes.has_points() ? Columns{} : coordinate_columns(table.header)) {
    axes.emplace_back(row, column, table.label(column), options.decimal, notes)
        .rule_out_thousands();
  }
  Geometry geometry;
  std::vector<std::size_t> lines;
  std::vector<bool> breakers;
  while (table.next()) {
    const std::size_t before = geometry.parts.size();
    shapes.append(row, lines.size(), geometry);
    if (!axes.empty()) {
      const Point point{axes[0](row), axes[1](row)};
      if (!(std::abs(point.x) + std::abs(point.y) < formats::max_coordinate))
        row.fail("a coordinate is too large");
      add_part(geometry, lines.size(), Geometry::Kind::point, {&point, 1});
    }
    if (geometry.parts.size() == before) row.fail("the valve has no point");
    if (geometry.parts.back().kind != Geometry::Kind::point) row.fail("the valve is no point");
    lines.push_back(row.line());
    breakers.push_back(kinds && is_breaker_kind(row[*kinds]));
  }
  fit_to_network(geometry, network, text.name());
  std::vector<Point> points;
  points.reserve(geometry.parts.size());
  for (std::size_t at = 0; at < geometry.parts.size(); ++at)
    points.push_back(geometry.shapes[at][0]);
  // Only a point right on a junction is in doubt, however wide `--snap` is.
  const std::vector<NodeId> nodes =
      nodes_at(points, network, std::min(options.snap, ReadOptions{}.snap));
  const ValvePlacer placer(network, options.snap);
  std::vector<Valve> valves;
  for (std::size_t at = 0; at < points.size(); ++at) {
    const std::uint32_t number = geometry.parts[at].row;
    valves.push_back(placer.place(points[at], nodes[at], text, lines[number]));
    valves.back().breaker = breakers[number];
  }
  return valves;
}

}  // namespace

std::vector<Valve> read_valve_table(const Text& text, const Network& network,
                                    const ReadOptions& options, Notes& notes) {
  EdgeFinder find(network);
  bool by_name = false;
  const auto test = [&](const Rows& row) {
    const Columns columns = valve_columns(row, find, options);
    by_name = !columns.empty();
    return by_name ? columns : coordinate_columns(row.cells());
  };
  Table table = open_table(text, options, test, notes);
  by_name = by_name && !table.columns.empty();
  std::optional<std::size_t> kinds = column_keyed(
      table.header, {"kind", "type", "switchtype", "valvetype", "devicetype", "device"});
  if (!by_name && (!table.columns.empty() || RowShapes(table).has_points())) {
    return read_valve_points(table, kinds, network, options, notes);
  }
  if (!by_name) {
    find.skip_unknown_header(table);
    table.columns = valve_columns_by_place(table, find);
    kinds = table.columns.size();
  }
  const Rows& row = table.rows;
  const std::span<const std::size_t> of_edge(table.columns.data(), table.columns.size() - 1);
  std::vector<Valve> valves;
  while (table.next()) {
    if (!by_name && (row.size() < *kinds || row.size() > *kinds + 1)) {
      row.fail(
          "expected 'link node [kind]' or 'u v node [kind]', or a header with 'link' and 'node'");
    }
    const std::span<const std::uint32_t> edges = find.edges_in(row, of_edge);
    const NodeId node = find.node_in(row, table.columns.back());
    const std::size_t before = valves.size();
    for (const std::uint32_t edge : edges) {
      if (network.edges[edge].source != node && network.edges[edge].target != node) continue;
      valves.push_back({edge, node, kinds && is_breaker_kind(row[*kinds])});
    }
    if (valves.size() > before || edges.empty()) continue;
    row.fail(fmt::format("the valve at {} is not on its edge, which joins {} and {}",
                         quote(network.names[node]),
                         quote(network.names[network.edges[edges.front()].source]),
                         quote(network.names[network.edges[edges.back()].target])));
  }
  table.note_skipped_rows(notes);
  return valves;
}

}  // namespace bridgeless
