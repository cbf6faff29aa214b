#include "bridgeless/data_graph.hpp"

#include <string>
#include <utility>

#include "bridgeless/table.hpp"
#include "io/attributes.hpp"
#include "io/formats/declared_graph.hpp"
#include "io/gis/crs.hpp"
#include "io/read.hpp"

namespace bridgeless {
namespace {

/// Nodes are declared by their numbers, since a name in memory may be one that no file could have.
ParsedNetwork read_attributes_of(const Network& given, const Text& text,
                                 const ReadOptions& options) {
  formats::DeclaredGraph graph(text, options);
  CellBuffer buffer;
  for (NodeId node = 0; node < given.node_count(); ++node) {
    graph.add_node(std::to_string(node), 0);
    for (const Column& column : given.node_attributes) {
      if (column.is_missing(node)) continue;
      const std::string_view cell = cell_text(column, node, buffer);
      graph.set_node_attribute(column.name, cell);
      if (formats::is_one_of(column.name, {"label", "name"})) graph.set_caption(node, cell);
      if (const auto field = formats::position_field(column.name)) {
        graph.positions().set(node, *field, cell);
      }
    }
  }
  for (std::size_t edge = 0; edge < given.edges.size(); ++edge) {
    const auto [source, target] = given.edges[edge];
    graph.add_edge(std::to_string(source), std::to_string(target), 0);
    for (const Column& column : given.edge_attributes) {
      if (column.is_missing(edge) || !graph.keeps_of_edge(column.name)) continue;
      graph.set_edge_attribute(column.name, cell_text(column, edge, buffer));
    }
  }
  return graph.finish();
}

}  // namespace

Network network_from_graph(const DataGraph& graph, const ReadOptions& options, Notes& notes) {
  const Network& given = graph.network;
  const DataTable place{graph.name};
  const Text text = Text::of_table(place);
  const bool bare = given.node_attributes.empty() && given.edge_attributes.empty();
  ParsedNetwork parsed =
      bare ? ParsedNetwork{{.edges = given.edges}} : read_attributes_of(given, text, options);
  parsed.network.names = given.names;
  parsed.network.crs = plain_crs(given.crs);
  parsed.directed = graph.direction == Direction::directed;
  parsed.may_be_directed = graph.direction == Direction::unknown;
  return settle_network(std::move(parsed), text, options, notes);
}

}  // namespace bridgeless
