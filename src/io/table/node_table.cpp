#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "graph/ids.hpp"
#include "io/attributes.hpp"
#include "io/coordinates.hpp"
#include "io/formats/scan.hpp"
#include "io/gis/crs.hpp"
#include "io/gis/named_lines.hpp"
#include "io/gis/on_nodes.hpp"
#include "io/node_names.hpp"
#include "io/table/ends.hpp"
#include "io/table/kept_columns.hpp"
#include "io/table/name_column.hpp"
#include "io/table/number_column.hpp"
#include "io/table/table.hpp"
#include "io/table/tables.hpp"

namespace bridgeless {
namespace {

using ColumnKeys = std::initializer_list<std::string_view>;

const ColumnKeys longitude_keys = {"longitude", "lon", "long", "lng"};
const ColumnKeys latitude_keys = {"latitude", "lat"};

/// The column of the first of `keys` that the header has, bare or with a unit after it.
std::optional<std::size_t> first_column_of(std::span<const std::string> header, ColumnKeys keys) {
  for (const std::string_view key : keys) {
    for (std::size_t column = 0; column < header.size(); ++column) {
      const std::string_view name = header[column];
      if (column_key(name.substr(0, name.find_first_of("(["))) == key) return column;
    }
  }
  return std::nullopt;
}

/// Unknown if the row has none. Sets `crs` if it is empty.
Point point_in_row(RowShapes& shapes, const Rows& row, std::string& crs) {
  Geometry own;
  shapes.append(row, 0, own);
  if (crs.empty()) crs = plain_crs(own.crs);
  return !own.parts.empty() && own.parts[0].kind == Geometry::Kind::point ? own.shapes[0][0]
                                                                          : Point();
}

/// The nodes on which the first rows' points lie, or none at all unless most lie on one.
std::vector<NodeId> nodes_under_points(const Table& table, const Network& network, double snap) {
  if (network.positions.empty()) return {};
  RowShapes shapes(table);
  std::vector<Point> points;
  std::string crs;
  for (Rows row = table.rows; points.size() < rows_for_names && row.next();) {
    points.push_back(point_in_row(shapes, row, crs));
  }
  if (network.drawn) reproject(points, crs, crs_of(network), table.rows.text().name());
  std::vector<NodeId> nodes = nodes_at(points, network, snap);
  if (2 * static_cast<std::size_t>(std::ranges::count(nodes, none)) >= nodes.size()) nodes.clear();
  return nodes;
}

/// The table, with `columns` set to the name, x and y. Where it has points, or attributes alone,
/// they are only the name, or none if no column holds the names of the nodes under the points.
Table open_node_table(const Text& text, const Network& network, const ReadOptions& options,
                      Notes& notes) {
  const std::vector<std::string>& named = options.node_columns;
  const auto test = [&](const Rows& row) {
    const Columns columns = columns_named(row, named);
    return columns.empty() ? coordinate_columns(row.cells()) : columns;
  };
  Table table = open_table(text, options, test, notes);
  if (table.header.empty() && text.table() == nullptr) {
    Table trial = table;
    trial.take_first_row_as_header();
    if (std::ranges::none_of(trial.header, looks_numeric) &&
        (trial.header.size() > 2 || (trial.header.size() == 2 && trial.is_numeric(1)))) {
      table = std::move(trial);
    }
  }
  const bool points = RowShapes(table).has_points();
  if (!named.empty() && named.size() != 3 && (named.size() != 1 || !points)) {
    text.fail("--node-columns takes three columns, as in name,x,y, or the name's beside points");
  }
  // A layer's geometry is kept up to date, and its columns of coordinates may not be.
  if (points && (table.columns.empty() || !RowShapes(table).column())) table.columns.clear();
  const auto describes = [&](const std::string& name) {
    return demand_name(name) != DemandName::no || is_asked_for(name, options);
  };
  if (!named.empty()) {
    table.columns = table.require(named, "--node-columns");
  } else if (points || !table.columns.empty() || std::ranges::any_of(table.header, describes)) {
    const std::vector<NodeId> under =
        points ? nodes_under_points(table, network, options.snap) : std::vector<NodeId>();
    const auto name = name_column(table, network, under, "say --node-columns NAME,X,Y", notes);
    if (!name && (!points || !table.columns.empty() || network.positions.empty())) {
      table.rows.fail(
          "no column holds the names of the network's nodes; say --node-columns NAME,X,Y");
    }
    if (name) table.columns.insert(table.columns.begin(), *name);
  } else if (table.header.empty()) {
    table.columns = {0, 1, 2};
  } else {
    table.rows.fail(fmt::format(
        "it is not clear which columns hold the coordinates: {}; say --node-columns NAME,X,Y",
        table.listing()));
  }
  table.skip_units_row(notes);
  return table;
}

bool is_missing_cell(const Rows& row, std::size_t column) {
  return !row.typed_number(column) && is_missing_value(row[column]);
}

/// What a table says of nodes, by row.
struct NodeRows {
  std::vector<NodeId> nodes;  // `none` where the network lacks it
  std::vector<Point> points;
  std::vector<std::size_t> lines;
  std::string crs;
  std::optional<Coordinates> coordinates;
};

NodeRows read_node_rows(Table& table, KeptColumns& kept, const Network& network,
                        const ReadOptions& options, Notes& notes) {
  const Rows& row = table.rows;
  const Columns& columns = table.columns;
  NodeRows found;
  std::vector<NumberColumn> axes;
  for (std::size_t axis = 1; axis < columns.size(); ++axis) {
    axes.emplace_back(row, columns[axis], table.label(columns[axis]), options.decimal, notes);
  }
  if (!axes.empty() && columns[1] < table.header.size() &&
      first_column_of({&table.header[columns[1]], 1}, longitude_keys)) {
    found.coordinates = Coordinates::geographic;
  }
  if ((options.coordinates ? options.coordinates : found.coordinates) == Coordinates::geographic) {
    for (NumberColumn& axis : axes) axis.rule_out_thousands();
  }
  const auto coordinate = [&](NumberColumn& column) {
    const double value = column(row);
    if (std::abs(value) > 1e100) column.fail(row, "is too large for a coordinate");
    return value;
  };

  RowShapes shapes(table);
  NodeFinder find(network, row.may_guard_formulas());
  std::size_t strangers = 0;
  const bool keeps = !kept.empty();
  while (table.next()) {
    if (table.header.empty() && options.node_columns.empty() && row.size() > 3) {
      row.fail(
          fmt::format("expected a name, x and y, but found {} columns; name them with "
                      "--node-columns, as in 1,2,3",
                      row.size()));
    }
    const std::optional<NodeId> node = columns.empty() ? std::nullopt : find(row[columns[0]]);
    if (!node && !columns.empty() && strangers++ == 0) {
      table.note(notes, row.line(),
                 fmt::format("rows for nodes that no edge has are skipped, first {}",
                             quote(row[columns[0]])));
    }
    Point point;
    if (axes.empty()) {
      point = point_in_row(shapes, row, found.crs);
    } else if (node && !(is_missing_cell(row, columns[1]) && is_missing_cell(row, columns[2]))) {
      point = {coordinate(axes[0]), coordinate(axes[1])};
    }
    if (keeps) kept.take(row);
    found.nodes.push_back(node.value_or(none));
    found.points.push_back(point);
    found.lines.push_back(row.line());
  }
  table.note_skipped_rows(notes);
  kept.finish();
  return found;
}

/// Whether the new positions lie about where the old ones did, and so are in the same system.
bool lie_alike(const std::vector<Point>& before, const std::vector<Point>& after) {
  const auto first = std::ranges::find_if(before, &Point::known);
  std::ptrdiff_t lead = 0;
  double extent = 0;
  const auto gap = [](Point a, Point b) { return std::hypot(a.x - b.x, a.y - b.y); };
  for (const Point point : before)
    extent = point.known() ? std::max(extent, gap(point, *first)) : extent;
  for (std::size_t node = 0; node < before.size(); ++node) {
    if (before[node].known() && after[node].known())
      lead += gap(before[node], after[node]) <= extent / 10 ? 1 : -1;
  }
  return lead > 0;
}

void place_nodes(const Text& text, NodeRows& rows, Network& network, const ReadOptions& options,
                 Notes& notes) {
  // Drawn edges stay as they are, so the nodes come to their system.
  const bool joins = !rows.crs.empty() && !network.edge_shapes.empty() && !crs_of(network).empty();
  if (joins) reproject(rows.points, rows.crs, crs_of(network), text.name());
  std::vector<Point> positions(network.node_count());
  for (std::size_t row = 0; row < rows.nodes.size(); ++row) {
    const Point point = rows.points[row];
    if (rows.nodes[row] == none || !point.known()) continue;
    Point& position = positions[rows.nodes[row]];
    if (position.known() && (position.x != point.x || position.y != point.y)) {
      text.fail(rows.lines[row], fmt::format("node {} has another position above",
                                             quote(network.names[rows.nodes[row]])));
    }
    position = point;
  }
  if (std::ranges::none_of(positions, &Point::known)) {
    text.fail("gives coordinates for none of the network's nodes");
  }
  // The table's coordinates need not be of the same kind as the network file's.
  const bool alike = joins || lie_alike(network.positions, positions);
  network.positions = std::move(positions);
  if (!alike) {
    network.edge_shapes = {};
    network.drawn = false;
    network.crs.clear();
    network.length_unit.clear();
  } else if (!network.edge_shapes.empty()) {
    fit_shapes_to_nodes(network);
  }
  if (!joins && !rows.crs.empty()) network.crs = rows.crs;
  settle_coordinates(network, options, rows.coordinates, text, notes);
}

/// Points with names of their own describe the nodes on which they lie.
void find_nodes_by_position(const Text& text, NodeRows& rows, const Network& network, double snap,
                            Notes& notes) {
  reproject(rows.points, rows.crs, crs_of(network), text.name());
  rows.nodes = nodes_at(rows.points, network, snap);
  const std::size_t strays = std::ranges::count(rows.nodes, none);
  if (strays == rows.nodes.size()) {
    text.fail(
        "no column holds the names of the network's nodes, and no point lies within --snap of one");
  }
  if (strays == 0) return;
  notes.push_back(fmt::format("{}: ignored {} not within --snap of a node", printable(text.name()),
                              formats::counted(strays, "point that is", "points that are")));
}

/// Several loads or meters may lie at one node.
void add_up_demands(Column& column, std::span<const NodeId> nodes, RowList row_of) {
  std::vector<double> sums(column.size(), NAN);
  for (std::size_t row = 0; row < nodes.size(); ++row) {
    if (nodes[row] == none || column.is_missing(row)) continue;
    const std::optional<double> value = column.number(row);
    if (!value) return;
    double& sum = sums[row_of[nodes[row]]];
    sum = std::isnan(sum) ? *value : std::max(sum, 0.0) + std::max(*value, 0.0);
  }
  column.values = std::move(sums);
  column.missing.clear();
}

/// The table's attributes replace those of the same name.
void describe_nodes(const NodeRows& rows, const Column& labels, std::vector<Column> attributes,
                    Network& network) {
  if (labels.size() == 0 && attributes.empty()) return;
  std::vector<std::uint32_t> row_of(network.node_count(), none);
  for (std::uint32_t row = 0; row < rows.nodes.size(); ++row) {
    if (rows.nodes[row] == none) continue;
    row_of[rows.nodes[row]] = std::min(row_of[rows.nodes[row]], row);
    set_caption(network, rows.nodes[row], labels.text(row));
  }
  for (Column& column : attributes) {
    if (standard_attribute(column.name) == "demand") add_up_demands(column, rows.nodes, row_of);
  }
  for (Column& column : select_rows(attributes, row_of)) {
    std::erase_if(network.node_attributes,
                  [&](const Column& old) { return old.name == column.name; });
    network.node_attributes.insert(network.node_attributes.begin(), std::move(column));
  }
}

}  // namespace

/// A row with both kinds of coordinates gives the geographic ones.
Columns coordinate_columns(std::span<const std::string> header) {
  auto x = first_column_of(header, longitude_keys);
  auto y = first_column_of(header, latitude_keys);
  if (!x || !y) {
    x = first_column_of(header,
                        {"x", "xcoord", "xcoordinate", "coordx", "posx", "pointx", "easting"});
    y = first_column_of(header,
                        {"y", "ycoord", "ycoordinate", "coordy", "posy", "pointy", "northing"});
  }
  return x && y ? Columns{*x, *y} : Columns{};
}

void read_node_table(const Text& text, Network& network, const ReadOptions& options, Notes& notes) {
  Table table = open_node_table(text, network, options, notes);
  const bool by_position = table.columns.empty();
  const bool placed = table.columns.size() > 1 || RowShapes(table).has_points();
  std::optional<std::size_t> labels = first_column_of(table.header, {"label", "name"});
  if (!labels && by_position) labels = first_column_of(table.header, {"id", "nodeid", "node"});
  if (!by_position && labels == table.columns[0]) labels.reset();
  KeptColumns kept(table, options, notes);
  kept.add(labels);
  NodeRows rows = read_node_rows(table, kept, network, options, notes);
  if (by_position) {
    find_nodes_by_position(text, rows, network, options.snap, notes);
  } else if (placed) {
    place_nodes(text, rows, network, options, notes);
  } else if (table.header.size() > 3) {
    table.note(notes, 1, "no column is taken as a coordinate; --node-columns NAME,X,Y names them");
  }
  describe_nodes(rows, kept[labels], kept.release_attributes(), network);
}

}  // namespace bridgeless
