// A network from a table whose rows have lines: a GIS layer, GeoJSON, or a table with WKT.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "geometry/box_tree.hpp"
#include "graph/ids.hpp"
#include "io/attributes.hpp"
#include "io/coordinates.hpp"
#include "io/edge_rules.hpp"
#include "io/formats/lines.hpp"
#include "io/formats/scan.hpp"
#include "io/gis/crs.hpp"
#include "io/gis/named_lines.hpp"
#include "io/node_names.hpp"
#include "io/routes.hpp"
#include "io/table/ends.hpp"
#include "io/table/kept_columns.hpp"
#include "io/table/tables.hpp"

namespace bridgeless {
namespace {

class DrawnTable {
 public:
  DrawnTable(Table& table, const ReadOptions& options, Notes& notes)
      : table_(table), options_(options), kept_(table, options, notes) {
    for (const std::size_t end : table.columns) {
      kept_.add(end);
      for (const char* part : {"x", "y"}) kept_.add(column_beside(end, part));
    }
    for (const std::size_t label : end_label_columns(table)) kept_.add(label);
    for (const std::size_t id : edge_id_columns(table)) kept_.add(id);
    RowShapes shapes(table);
    if (shapes.has_points()) {
      for (const auto column : point_columns()) kept_.add(column);
    }
    for (; table.next(); ++row_count_) {
      const std::size_t first_part = geometry_.parts.size();
      shapes.append(table.rows, row_count_, geometry_);
      for (std::size_t part = first_part; part < geometry_.parts.size(); ++part) {
        if (geometry_.parts[part].kind != Geometry::Kind::point || table.columns.empty()) continue;
        points_.push_back({geometry_.shapes[part][0], table.rows.cells()});
      }
      kept_.take(table.rows);
      lines_in_file_.push_back(table.rows.line());
    }
    table.note_skipped_rows(notes);
    kept_.finish();
    attributes_ = kept_.release_attributes();
    find_markers();
    choose_coordinates();
  }

  ParsedNetwork read() {
    std::optional<ParsedNetwork> parsed;
    if (!table_.columns.empty() && options_.join_by != JoinBy::geometry) parsed = join_by_names();
    if (!parsed) {
      parsed = join_by_geometry();
      table_.columns.clear();
    }
    Network& network = parsed->network;
    network.drawn = true;
    parsed->routes = find_routes(network, coordinates_, options_.snap * stretch_);
    // Lines show whether two opposite rows are one street. Rows with no line may still pair.
    std::size_t undrawn = 0;
    for (std::size_t edge = 0; edge < network.edges.size(); ++edge) {
      undrawn += network.edge_shapes[edge].empty() ? 1 : 0;
    }
    parsed->may_be_directed = undrawn > 1;
    drop_straight_shapes(network);
    network.crs = plain_crs(geometry_.crs);
    parsed->coordinates = coordinates_;
    parsed->notes.insert(parsed->notes.begin(), notes_.begin(), notes_.end());
    return std::move(*parsed);
  }

 private:
  /// As "start_x" beside "start".
  std::optional<std::size_t> column_beside(std::size_t end, std::string_view part) const {
    if (end >= table_.header.size()) return std::nullopt;
    return table_.find(fmt::format("{}_{}", table_.header[end], part));
  }

  /// Those of a point's name, and of its id, best first.
  std::array<std::optional<std::size_t>, 8> point_columns() const {
    const auto find = [&](std::string_view name) { return table_.find(name); };
    return {find("name"), find("label"),  find("id"),    find("node_id"),
            find("node"), find("bus_id"), find("osmid"), find("feature_id")};
  }

  void find_markers() {
    const auto columns = point_columns();
    const auto first_text = [&](std::size_t from, std::size_t to, std::size_t row) {
      std::string text;
      for (; from < to && text.empty(); ++from)
        text = formats::trim(kept_[columns[from]].text(row));
      return text;
    };
    for (std::size_t part = 0; part < geometry_.parts.size(); ++part) {
      const auto [row, kind] = geometry_.parts[part];
      if (kind != Geometry::Kind::point) continue;
      markers_.push_back(
          {geometry_.shapes[part][0], first_text(0, 2, row), first_text(2, columns.size(), row)});
      marker_rows_.push_back(row);
    }
  }

  /// It must be known before lines are joined: --snap 0.01 in degrees is a kilometre.
  void choose_coordinates() {
    std::optional<Coordinates> said = stated_coordinates(options_, geometry_.crs);
    const std::span<const Point> points = geometry_.shapes.points();
    if (!said) said = guess_coordinates(points, notes_, are_tiny(geometry_.shapes));
    coordinates_ = *said;
    stretch_ = stretch_of(points, geometry_.crs, options_);
    const auto stray = std::ranges::find_if_not(points, fits_the_globe);
    if (coordinates_ == Coordinates::planar) return;
    if (stray != points.end()) {
      table_.rows.text().fail(
          fmt::format("{}, {} is not a longitude and a latitude, in that order; correct it or, if "
                      "the coordinates are not degrees, use --coordinates planar",
                      stray->x, stray->y));
    }
    for (Point& point : geometry_.shapes.points()) point.x = std::max(point.x, -180.0);
  }

  /// Whether most lines start with a step that the usual snap would swallow, were it planar.
  static bool are_tiny(const Shapes& shapes) {
    std::ptrdiff_t lead = 0;
    for (std::size_t at = 0; at < shapes.size(); ++at) {
      const std::span<const Point> line = shapes[at];
      if (line.size() < 2) continue;
      lead += std::hypot(line[0].x - line[1].x, line[0].y - line[1].y) < 0.02 ? 1 : -1;
    }
    return lead > 0;
  }

  /// `edge_rows` and `node_rows` are the rows that describe the edges and the nodes.
  void describe(Network& network, RowList edge_rows, RowList node_rows) const {
    // The likeliest column may be that of the points.
    for (const std::size_t id : edge_id_columns(table_)) {
      const Column& ids = kept_[id];
      if (std::ranges::all_of(edge_rows, [&](std::size_t row) { return ids.is_missing(row); }))
        continue;
      network.edge_ids = select_texts(ids, edge_rows);
      break;
    }
    network.edge_attributes = select_rows(attributes_, edge_rows);
    network.node_attributes = select_rows(attributes_, node_rows);
    for (NodeId node = 0; node < node_rows.size(); ++node) {
      const auto says_supply = [&](const Column& column) {
        return formats::is_one_of(column.text(node), {"reservoir", "tank"}) &&
               standard_attribute(column.name) == "kind";
      };
      if (std::ranges::any_of(network.node_attributes, says_supply))
        network.sources.push_back(node);
    }
  }

  ParsedNetwork join_by_geometry() const {
    formats::Drawing drawing{.markers = markers_,
                             .coordinates = coordinates_,
                             .snap = options_.snap * stretch_,
                             .stretch = stretch_};
    std::vector<std::uint32_t> line_rows;
    std::vector<bool> used(row_count_);
    for (std::size_t part = 0; part < geometry_.parts.size(); ++part) {
      const auto [row, kind] = geometry_.parts[part];
      if (kind == Geometry::Kind::point) used[row] = true;
      if (kind != Geometry::Kind::line) continue;
      const std::span<const Point> line = geometry_.shapes[part];
      drawing.vertices.insert(drawing.vertices.end(), line.begin(), line.end());
      drawing.starts.push_back(static_cast<std::uint32_t>(drawing.vertices.size()));
      line_rows.push_back(row);
      used[row] = true;
    }
    if (options_.split_lines) formats::split_lines_at_ends(drawing);
    formats::JoinedLines joined = formats::join_lines(drawing);
    for (std::uint32_t& line : joined.lines) line = line_rows[line];
    for (std::uint32_t& marker : joined.markers)
      marker = marker == none ? none : marker_rows_[marker];
    ParsedNetwork& parsed = joined.parsed;
    describe(parsed.network, joined.lines, joined.markers);
    share_lengths(parsed.network, joined.lines);
    keep_switches_at_ends(parsed.network, joined.lines);
    if (const std::size_t ignored = std::ranges::count(used, false); ignored > 0) {
      parsed.notes.insert(parsed.notes.begin(),
                          "ignored " + formats::counted(ignored, "polygon or empty geometry",
                                                        "polygons or empty geometries"));
    }
    parsed.cause_of_dust = fmt::format(
        "lines that stop short of each other need a larger --snap{}, and ends that are named in "
        "columns need --columns FROM,TO",
        options_.split_lines ? "" : ", lines that end on the middle of others need --split-lines");
    return std::move(parsed);
  }

  /// Of the edges that are cut from one row, the first has its source's switch and the last its
  /// target's.
  static void keep_switches_at_ends(Network& network, RowList rows) {
    std::vector<Column>& columns = network.edge_attributes;
    for (const auto& [name, step] : {std::pair("source_switch", -1), {"target_switch", 1}}) {
      const Column* const found = find_attribute(columns, name);
      if (found == nullptr) continue;
      std::vector<std::uint32_t> edges(rows.size());
      for (std::uint32_t edge = 0; edge < rows.size(); ++edge) {
        const std::uint32_t beside = edge + step;
        edges[edge] = beside < rows.size() && rows[beside] == rows[edge] ? none : edge;
      }
      columns[found - columns.data()] = select_rows(*found, edges);
    }
  }

  /// The edges that are cut from one row share its length, as they are drawn.
  void share_lengths(Network& network, RowList rows) const {
    if (std::ranges::adjacent_find(rows) == rows.end()) return;
    std::vector<double> drawn(rows.size()), whole(row_count_);
    for (std::size_t edge = 0; edge < rows.size(); ++edge) {
      const std::span<const Point> shape = network.edge_shapes[edge];
      for (std::size_t at = 1; at < shape.size(); ++at) {
        drawn[edge] += LocalMap(shape[at - 1], coordinates_).distance(shape[at]);
      }
      whole[rows[edge]] += drawn[edge];
    }
    for (Column& column : network.edge_attributes) {
      if (standard_attribute(column.name) != "length") continue;
      std::vector<double> lengths(rows.size());
      for (std::size_t edge = 0; edge < rows.size(); ++edge) {
        const double share = whole[rows[edge]] > 0 ? drawn[edge] / whole[rows[edge]] : 1;
        lengths[edge] = column.number(edge).value_or(std::nan("")) * share;
      }
      column.values = std::move(lengths);
    }
  }

  /// Returns the row of each edge. An end that has no name is `none`.
  std::vector<std::uint32_t> add_named_edges(Network& network, std::size_t& unnamed) const {
    const std::array ends = {&kept_[table_.columns[0]], &kept_[table_.columns[1]]};
    std::vector<std::uint32_t> rows;
    PartCursor cursor(geometry_);
    CellBuffer buffer;
    for (std::uint32_t row = 0; row < row_count_; ++row) {
      const std::vector<Point> line = cursor.line_of(row);
      std::array<NodeId, 2> nodes{};
      for (const std::size_t end : {0, 1}) {
        const std::string_view name = formats::trim(cell_text(*ends[end], row, buffer));
        nodes[end] = name.empty() ? none : network.names.add(name);
      }
      const std::size_t missing = std::ranges::count(nodes, none);
      if (line.empty() && missing == 2) continue;  // A point or a polygon.
      if (line.empty() && missing == 1) {
        table_.rows.text().fail(
            lines_in_file_[row],
            fmt::format("{} is empty, but must name a node where there is no line",
                        table_.label(table_.columns[nodes[0] == none ? 0 : 1])));
      }
      unnamed += missing;
      network.edges.push_back({nodes[0], nodes[1]});
      network.edge_shapes.push_back(line);
      rows.push_back(row);
    }
    return rows;
  }

  /// By what the columns beside their names say.
  void place_named_nodes(Network& network, RowList rows) const {
    network.positions.resize(network.node_count());
    for (const std::size_t end : {0, 1}) {
      const Column& xs = kept_[column_beside(table_.columns[end], "x")];
      const Column& ys = kept_[column_beside(table_.columns[end], "y")];
      for (std::size_t edge = 0; edge < rows.size() && xs.size() > 0; ++edge) {
        const auto x = xs.number(rows[edge]), y = ys.number(rows[edge]);
        if (!x || !y || std::abs(*x) + std::abs(*y) > formats::max_coordinate) continue;
        const Edge ends = network.edges[edge];
        network.positions[end == 0 ? ends.source : ends.target] = {*x, *y};
      }
    }
    if (const Columns labels = end_label_columns(table_); !labels.empty()) {
      label_ends(network, select_texts(kept_[labels[0]], rows),
                 select_texts(kept_[labels[1]], rows));
    }
  }

  /// By node: the marker that has its name as id or as name, or none. Moves the node there.
  std::vector<std::uint32_t> place_at_markers(Network& network) const {
    std::vector<std::uint32_t> markers(network.node_count(), none);
    for (std::uint32_t at = 0; at < markers_.size(); ++at) {
      std::optional<NodeId> node = network.names.find(markers_[at].id);
      if (!node) node = network.names.find(markers_[at].name);
      if (!node) continue;
      network.positions[*node] = markers_[at].position;
      markers[*node] = at;
    }
    return markers;
  }

  /// Nothing if the columns turn out not to name the ends: "from" and "to" may be years or streets.
  std::optional<ParsedNetwork> join_by_names() {
    ParsedNetwork parsed = start_edge_table(table_);
    Network& network = parsed.network;
    std::size_t unnamed = 0;
    const std::vector<std::uint32_t> rows = add_named_edges(network, unnamed);
    const bool forced = options_.join_by == JoinBy::names || !options_.columns.empty();
    if (!forced && unnamed > rows.size()) return std::nullopt;
    join_unnamed_ends(network, coordinates_, options_.snap * stretch_);
    place_named_nodes(network, rows);
    std::vector<std::uint32_t> node_rows = place_at_markers(network);
    bool fits = fit_shapes_to_nodes(network);
    if (!fits) {  // The points may be what is wrong.
      network.positions.clear();
      node_rows.clear();
      fits = fit_shapes_to_nodes(network);
    }
    network.coordinates = coordinates_;
    if (!points_.empty()) match_points(points_, network, options_.snap * stretch_, node_rows);
    for (NodeId node = 0; node < node_rows.size(); ++node) {
      if (node_rows[node] == none) continue;
      set_caption(network, node, markers_[node_rows[node]].name);
      node_rows[node] = marker_rows_[node_rows[node]];
    }
    const std::string ends =
        fmt::format("{} and {}", table_.label(table_.columns[0]), table_.label(table_.columns[1]));
    if (!forced && (!fits || (is_dust(network) && !is_dust(join_by_geometry().network)))) {
      notes_.push_back(fmt::format(
          "lines are joined where they meet, since {} do not agree with that; if those do name the "
          "ends, say --join-by names",
          ends));
      return std::nullopt;
    }
    if (unnamed > 0) {
      parsed.notes.push_back(fmt::format("{} no name in {}, and joined by position instead",
                                         formats::counted(unnamed, "end has", "ends have"), ends));
    }
    if (options_.split_lines) {
      parsed.notes.push_back(fmt::format(
          "no line is split, since {} name the ends; --join-by geometry ignores them", ends));
    }
    describe(network, rows, node_rows);
    return parsed;
  }

  Table& table_;
  const ReadOptions& options_;
  KeptColumns kept_;
  std::size_t row_count_ = 0;
  std::vector<std::size_t> lines_in_file_;  // by row
  Geometry geometry_;
  std::vector<Column> attributes_;
  std::vector<formats::Marker> markers_;
  std::vector<std::uint32_t> marker_rows_;
  std::vector<DescribedPoint> points_;  // by marker, where the ends are named
  Coordinates coordinates_ = Coordinates::planar;
  double stretch_ = 1;
  Notes notes_;
};

}  // namespace

ParsedNetwork read_drawn_edges(Table& table, const ReadOptions& options, Notes& notes) {
  if (table.columns.empty() && options.join_by == JoinBy::names) {
    table.rows.text().fail(
        fmt::format("it is not clear which columns hold the two ends: {}; say --columns FROM,TO",
                    table.listing()));
  }
  return DrawnTable(table, options, notes).read();
}

Geometry read_shape_table(const Text& text, const ReadOptions& options, Notes& notes) {
  Table table = open_table(text, options, [](const Rows&) { return Columns{}; }, notes);
  RowShapes shapes(table);
  if (!shapes)
    text.fail("holds no lines or polygons; give a GIS file, GeoJSON or a table with WKT");
  Geometry geometry;
  for (std::size_t row = 0; table.next(); ++row) shapes.append(table.rows, row, geometry);
  return geometry;
}

}  // namespace bridgeless
