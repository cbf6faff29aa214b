// The public readers: from a path or a table to the `Text` that the parsers take.
#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "bridgeless/error.hpp"
#include "bridgeless/read.hpp"
#include "bridgeless/table.hpp"
#include "geometry/box_tree.hpp"
#include "io/formats/foreign.hpp"
#include "io/gis/crs.hpp"
#include "io/gis/gis_file.hpp"
#include "io/gis/layers.hpp"
#include "io/read.hpp"
#include "io/table/kept_columns.hpp"

namespace bridgeless {
namespace {

/// A file as text or, for a GIS layer, as a table.
class InputFile {
 public:
  InputFile(const std::string& path, Role role, const Network* network, const ReadOptions& given,
            Notes& notes)
      : options(given) {
    // --format describes the network's file.
    if (role != Role::network) options.format = Format::automatic;
    const bool folder = !geodatabase_of(path).empty();
    std::string bytes = folder ? "" : Text::load_bytes(path);
    if (options.format == Format::automatic && !folder)
      refuse_foreign_format(shown_name(path), bytes);
    if (!is_gis_file(path, bytes)) {
      text = Text::decode(shown_name(path), std::move(bytes), options, notes);
      if (options.format != Format::gis) return;
      text.fail("is no Shapefile, GeoPackage, KML, KMZ, FlatGeobuf or XLSX file");
    }
    content = read_layer(path, std::move(bytes), role, network, options, notes);
    // Numbers are stored with a point, whatever the program shows.
    options.format = Format::csv;
    options.delimiter = '\t';
    options.decimal = content.sheet ? std::optional('.') : std::nullopt;
    text = content.sheet ? Text::decode(content.table.name, std::move(*content.sheet), {}, notes)
                         : Text::of_table(content.table, "feature");
  }
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;

  ReadOptions options;
  LayerContent content;
  Text text;
};

Text checked_table(const DataTable& table) {
  Text text = Text::of_table(table);
  const Geometry& geometry = table.geometry;
  for (const Column& column : table.columns) {
    if (column.size() != table.columns[0].size()) text.fail("its columns differ in length");
  }
  if (geometry.parts.size() != geometry.shapes.size() ||
      !std::ranges::is_sorted(geometry.parts, {}, &Geometry::Part::row)) {
    text.fail("its geometry must have a shape for each part, in the order of the rows");
  }
  const auto is_finite = [](Point point) { return std::abs(point.x) + std::abs(point.y) < 1e16; };
  if (!std::ranges::all_of(geometry.shapes.points(), is_finite)) {
    text.fail("a coordinate is no number below 1e15");
  }
  return text;
}

std::optional<Box> extent_of(std::span<const Point> points) {
  std::optional<Box> box;
  for (const Point point : points) {
    if (!point.known()) continue;
    if (!box) box = {point, point};
    box = {Box::around(box->low, point).low, Box::around(box->high, point).high};
  }
  return box;
}

bool lie_far_apart(std::span<const Point> shapes, std::span<const Point> nodes) {
  const std::optional<Box> a = extent_of(shapes), b = extent_of(nodes);
  if (!a || !b) return false;
  const double gap = std::max(
      {a->low.x - b->high.x, b->low.x - a->high.x, a->low.y - b->high.y, b->low.y - a->high.y});
  return gap > std::max(b->high.x - b->low.x, b->high.y - b->low.y);
}

}  // namespace

Network read_network(const std::string& path, const ReadOptions& options, Notes& notes) {
  const InputFile file(path, Role::network, nullptr, options, notes);
  Network network = parse_network(file.text, file.options, notes);
  network.layer = file.content.layer;
  return network;
}

void read_nodes(const std::string& path, Network& network, const ReadOptions& options,
                Notes& notes) {
  const InputFile file(path, Role::nodes, &network, options, notes);
  parse_nodes(file.text, network, file.options, notes);
}

void read_table(const std::string& path, const Network& network, const ReadOptions& options,
                Notes& notes, const TableReader& read) {
  const InputFile file(path, Role::nodes, &network, options, notes);
  parse_table(file.text, file.options, read);
}

std::vector<Link> read_links(const std::string& path, const Network& network,
                             const ReadOptions& options, Notes& notes) {
  const InputFile file(path, Role::links, &network, options, notes);
  return parse_links(file.text, network, LinkList::candidates, file.options, notes);
}

std::vector<Link> read_detailed_links(const std::string& path, const Network& network,
                                      const ReadOptions& options, Notes& notes,
                                      LinkDetails& details) {
  const InputFile file(path, Role::links, &network, options, notes);
  return parse_links(file.text, network, LinkList::candidates, file.options, notes, &details);
}

std::vector<Link> read_plan(const std::string& path, const Network& network,
                            const ReadOptions& options, Notes& notes, LinkDetails* details) {
  // These describe the user's files, and a plan is usually ours.
  ReadOptions own = options;
  own.delimiter = own.decimal = std::nullopt;
  own.link_layer.clear();
  const InputFile file(path, Role::plan, &network, own, notes);
  return parse_links(file.text, network, LinkList::plan, file.options, notes, details);
}

Geometry read_geometry(const std::string& path, const Network& network, const ReadOptions& options,
                       Notes& notes) {
  const InputFile file(path, Role::shapes, &network, options, notes);
  Geometry geometry = parse_geometry(file.text, file.options, notes);
  fit_to_network(geometry, network, file.text.name());
  if (lie_far_apart(geometry.shapes.points(), network.positions)) {
    notes.push_back(
        printable(file.text.name()) +
        ": its shapes lie far from the network; check that both are in one coordinate system");
  }
  return geometry;
}

void fit_to_network(Geometry& geometry, const Network& network, std::string_view name) {
  reproject(geometry.shapes.points(), geometry.crs, crs_of(network), name);
  geometry.crs = crs_of(network);
}

std::size_t DataTable::row_count() const {
  std::size_t rows = geometry.parts.empty() ? 0 : geometry.parts.back().row + 1;
  for (const Column& column : columns) rows = std::max(rows, column.size());
  return rows;
}

Network network_from_table(const DataTable& table, const ReadOptions& options, Notes& notes) {
  return parse_network(checked_table(table), options, notes);
}

std::vector<std::size_t> end_columns(const DataTable& table, const ReadOptions& options) {
  Notes unread;
  const Text text = checked_table(table);
  Table opened = open_edge_table(text, options, unread);
  if (RowShapes(opened).has_lines()) read_drawn_edges(opened, options, unread);
  return opened.columns;
}

void nodes_from_table(const DataTable& table, Network& network, const ReadOptions& options,
                      Notes& notes) {
  parse_nodes(checked_table(table), network, options, notes);
}

std::vector<Link> links_from_table(const DataTable& table, const Network& network,
                                   const ReadOptions& options, Notes& notes, LinkDetails* details) {
  return parse_links(checked_table(table), network, LinkList::candidates, options, notes, details);
}

std::vector<Link> plan_from_table(const DataTable& table, const Network& network,
                                  const ReadOptions& options, Notes& notes, LinkDetails* details) {
  return parse_links(checked_table(table), network, LinkList::plan, options, notes, details);
}

}  // namespace bridgeless
