// Links and bridges as tables.
#include <array>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

#include "bridgeless/table.hpp"
#include "io/gis/crs.hpp"
#include "io/gis/geometry.hpp"
#include "io/node_names.hpp"

namespace bridgeless {
namespace {

/// RFC 7946 cuts a line at the antimeridian, or a map would draw it round the world.
void add_line_on_globe(Geometry& geometry, std::size_t row, std::span<const Point> line) {
  std::vector<Point> part;
  for (Point to : line) {
    if (to.x > 180) to.x -= 360;
    if (!part.empty() && std::abs(part.back().x - to.x) > 180) {
      const Point from = part.back();
      const double edge = std::copysign(180.0, from.x);
      const double width = to.x + (2 * edge) - from.x;
      const double y = from.y + (width == 0 ? 0 : (to.y - from.y) * (edge - from.x) / width);
      part.push_back({edge, y});
      add_part(geometry, row, Geometry::Kind::line, part);
      part = {{-edge, y}};
    }
    part.push_back(to);
  }
  add_part(geometry, row, Geometry::Kind::line, part);
}

/// `shape_of(row)` is empty where the line is straight. `values` come after the ends.
template <class Item, class ShapeOf>
DataTable table_of_ends(std::string name, const Network& network, std::span<const Item> items,
                        std::vector<Column> values, const ShapeOf& shape_of) {
  DataTable table{.name = std::move(name), .geometry = {.crs = crs_of(network)}};
  Texts sources, targets, source_labels, target_labels;
  bool labelled = false;
  for (NodeId node = 0; node < network.captions.size() && !labelled; ++node) {
    labelled = !caption_of(network, node).empty();
  }
  for (std::size_t row = 0; row < items.size(); ++row) {
    const NodeId source = items[row].source, target = items[row].target;
    sources.push_back(network.names[source]);
    targets.push_back(network.names[target]);
    if (labelled) source_labels.push_back(caption_of(network, source));
    if (labelled) target_labels.push_back(caption_of(network, target));
    if (network.positions.empty()) continue;
    const std::array ends = {network.positions[source], network.positions[target]};
    std::span<const Point> line = shape_of(row);
    if (line.empty() && ends[0].known() && ends[1].known()) line = ends;
    network.coordinates == Coordinates::geographic
        ? add_line_on_globe(table.geometry, row, line)
        : add_part(table.geometry, row, Geometry::Kind::line, line);
  }
  table.columns.push_back({"source", std::move(sources)});
  table.columns.push_back({"target", std::move(targets)});
  for (Column& column : values) table.columns.push_back(std::move(column));
  if (labelled) table.columns.push_back({"source_label", std::move(source_labels)});
  if (labelled) table.columns.push_back({"target_label", std::move(target_labels)});
  return table;
}

}  // namespace

DataTable links_table(const Network& network, std::span<const Link> links,
                      const LinkDetails& details) {
  std::vector<double> costs;
  costs.reserve(links.size());
  for (const Link& link : links) costs.push_back(link.cost);
  std::vector<Column> values = {{"cost", std::move(costs)}};
  values.insert(values.end(), details.attributes.begin(), details.attributes.end());
  return table_of_ends("links", network, links, std::move(values),
                       [&](std::size_t row) { return details.shapes[row]; });
}

DataTable bridges_table(const Network& network, std::span<const Bridge> bridges) {
  const std::vector<std::size_t> edges = edges_of_bridges(network, bridges);
  std::vector<std::int64_t> impacts;
  Texts ids;
  for (std::size_t row = 0; row < bridges.size(); ++row) {
    impacts.push_back(static_cast<std::int64_t>(bridges[row].impact));
    ids.push_back(network.edge_ids[edges[row]]);
  }
  std::vector<Column> values = {{"impact", std::move(impacts)}};
  if (!network.edge_ids.empty()) values.push_back({"id", std::move(ids)});
  return table_of_ends("bridges", network, bridges, std::move(values),
                       [&](std::size_t row) { return network.edge_shapes[edges[row]]; });
}

}  // namespace bridgeless
