// Links, bridges and outages as tables.
#include <array>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

#include "bridgeless/table.hpp"
#include "io/gis/crs.hpp"
#include "io/gis/geometry.hpp"
#include "io/node_names.hpp"
#include "io/write/tables.hpp"
#include "io/write/words.hpp"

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

/// An empty `line` is straight.
void draw_line(Geometry& geometry, std::size_t row, const Network& network, Edge between,
               std::span<const Point> line) {
  const std::array ends = {network.positions[between.source], network.positions[between.target]};
  if (line.empty() && ends[0].known() && ends[1].known()) line = ends;
  network.coordinates == Coordinates::geographic
      ? add_line_on_globe(geometry, row, line)
      : add_part(geometry, row, Geometry::Kind::line, line);
}

/// With semicolons between them, and a count of those that do not fit.
template <class Items, class Name>
std::string cell_of_names(const Items& items, const Name& name, std::size_t most_bytes) {
  constexpr std::size_t room_for_count = 24;
  std::string cell;
  for (std::size_t at = 0; at < items.size(); ++at) {
    if (at > 0) cell += "; ";
    const std::string next(name(items[at]));
    if (cell.size() + next.size() + room_for_count > most_bytes)
      return cell + "and " + std::to_string(items.size() - at) + " more";
    cell += next;
  }
  return cell;
}

/// `draw(geometry, row)` adds a row's lines. `values` come after the ends.
template <class Item, class Draw>
DataTable table_of_ends(std::string name, const Network& network, std::span<const Item> items,
                        std::vector<Column> values, const Draw& draw) {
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
    if (!network.positions.empty()) draw(table.geometry, row);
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
                       [&](Geometry& geometry, std::size_t row) {
                         draw_line(geometry, row, network, {links[row].source, links[row].target},
                                   details.shapes[row]);
                       });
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
  return table_of_ends(
      "bridges", network, bridges, std::move(values), [&](Geometry& geometry, std::size_t row) {
        draw_line(geometry, row, network, {bridges[row].source, bridges[row].target},
                  network.edge_shapes[edges[row]]);
      });
}

DataTable outages_table(const Network& network, const Exposure& exposure, const OutageList& list,
                        std::size_t cell_bytes) {
  const auto name_of_edge = [&](std::size_t edge) { return edge_name(network, edge); };
  const auto name_of_valve = [&](const Valve& valve) {
    return name_of_edge(valve.edge).append(" at ").append(network.names[valve.node]);
  };
  std::vector<Edge> ends;
  std::vector<std::int64_t> impacts;
  std::vector<double> risks, demands, rates;
  Texts ids, kinds, groups, edges, valves, nodes;
  for (const OutageList::Item& item : list.items) {
    ends.push_back(item.ends);
    impacts.push_back(item.impact);
    risks.push_back(item.risk);
    ids.push_back(item.edges.size > 0 ? network.edge_ids[list.edges_of(item).front()] : "");
    kinds.push_back(to_string(item.kind));
    groups.push_back(item.kind == OutageKind::group ? exposure.groups[item.group].name : "");
    demands.push_back(item.demand);
    rates.push_back(item.rate);
    edges.push_back(cell_of_names(list.edges_of(item), name_of_edge, cell_bytes));
    valves.push_back(cell_of_names(list.valves_of(item), name_of_valve, cell_bytes));
    nodes.push_back(
        cell_of_names(list.nodes_of(item), [&](NodeId v) { return network.names[v]; }, cell_bytes));
  }
  std::vector<Column> values = {{"impact", std::move(impacts)}, {"risk", std::move(risks)}};
  if (!network.edge_ids.empty()) values.push_back({"id", std::move(ids)});
  values.push_back({"kind", std::move(kinds)});
  if (!exposure.groups.empty()) values.push_back({"group", std::move(groups)});
  values.push_back({"demand", std::move(demands)});
  values.push_back({"rate", std::move(rates)});
  values.push_back({"edges", std::move(edges)});
  values.push_back({"valves", std::move(valves)});
  values.push_back({"nodes", std::move(nodes)});
  const auto draw = [&](Geometry& geometry, std::size_t row) {
    const auto taken = list.edges_of(list.items[row]);
    if (taken.empty()) draw_line(geometry, row, network, ends[row], {});
    for (const std::uint32_t edge : taken) {
      draw_line(geometry, row, network, network.edges[edge], network.edge_shapes[edge]);
    }
  };
  return table_of_ends<Edge>("outages", network, ends, std::move(values), draw);
}

}  // namespace bridgeless
