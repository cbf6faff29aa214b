#include "io/grid_graph.hpp"

#include "io/attributes.hpp"
#include "io/formats/scan.hpp"

namespace bridgeless {

bool is_grid_model(const Network& network) {
  const Column* const nodes = find_attribute(network.node_attributes, "kind");
  const Column* const edges = find_attribute(network.edge_attributes, "kind");
  if (nodes == nullptr || edges == nullptr) return false;
  for (std::size_t edge = 0; edge < edges->size(); ++edge) {
    if (!edges->text(edge).starts_with("grid ")) return false;
  }
  for (NodeId node = 0; node < nodes->size(); ++node) {
    if (!formats::is_one_of(nodes->text(node), {"bus", "slack bus", "star waypoint"})) return false;
  }
  return true;
}

bool is_grid_device_kind(std::string_view kind) {
  return formats::is_one_of(kind, {"grid trafo", "grid trafo3w", "grid impedance", "grid tcsc",
                                   "grid dcline", "grid switch"});
}

void settle_grid_graph(ParsedNetwork& parsed) {
  Network& network = parsed.network;
  if (!is_grid_model(network)) return;
  const Column& kinds = *find_attribute(network.node_attributes, "kind");
  for (NodeId node = 0; node < kinds.size(); ++node) {
    if (kinds.text(node) == "slack bus") network.sources.push_back(node);
  }
  for (Column& column : network.node_attributes) {
    if (column.name == "generator_mw") column.name = "capacity";
  }
  network.drawn = false;
  parsed.routes.clear();
}

}  // namespace bridgeless
