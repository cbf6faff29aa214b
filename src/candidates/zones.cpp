#include "candidates/zones.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <initializer_list>
#include <unordered_map>
#include <utility>

#include "graph/union_find.hpp"

namespace bridgeless {
namespace {

bool is_among(std::string_view kind, std::initializer_list<std::string_view> kinds) {
  return std::ranges::find(kinds, kind) != kinds.end();
}

std::string zone_name(const Column& column, const std::string& value) {
  return value.empty() || column.unit.empty() ? value : value + " " + column.unit;
}

/// What is left apart by pumps, check valves, control valves and all that is closed. An open TCV
/// is how a model draws an isolation valve, and has the same pressure on both sides.
Zones pressure_zones(const Network& network) {
  const Column& kinds = *find_attribute(network.edge_attributes, "kind");
  UnionFind joined(network.node_count());
  for (std::size_t edge = 0; edge < network.edges.size(); ++edge) {
    const bool closed = edge < network.closed.size() && network.closed[edge];
    if (closed || !is_among(kinds.text(edge), {"pipe", "tcv"})) continue;
    joined.unite(network.edges[edge].source, network.edges[edge].target);
  }
  Zones zones{.noun = "pressure zone"};
  for (NodeId node = 0; node < network.node_count(); ++node) {
    const Node first = joined.find(node);
    zones.of_node.push_back(first == node ? zones.names.size() : zones.of_node[first]);
    if (first == node) zones.names.push_back(std::to_string(zones.names.size() + 1));
  }
  return zones;
}

/// Where the voltages are the edges', a node at which several meet takes the lowest: spurs hang
/// from that side.
void place_substations(const Network& network, Zones& zones) {
  if (std::ranges::count(zones.of_node, none) == 0) return;
  const Column& voltage = *find_attribute(network.edge_attributes, "voltage");
  std::unordered_map<std::string_view, Node> numbers;
  for (const std::string& name : zones.names) numbers.try_emplace(name, numbers.size());
  std::unordered_map<NodeId, std::pair<double, Node>> lowest;
  for (std::size_t edge = 0; edge < voltage.size(); ++edge) {
    for (const NodeId node : {network.edges[edge].source, network.edges[edge].target}) {
      if (zones.of_node[node] != none || voltage.is_missing(edge)) continue;
      const std::pair level(voltage.number(edge).value_or(INFINITY),
                            numbers.at(zone_name(voltage, voltage.text(edge))));
      auto& known = lowest.try_emplace(node, level).first->second;
      known = std::min(known, level);
    }
  }
  for (const auto& [node, level] : lowest) zones.of_node[node] = level.second;
}

}  // namespace

bool is_water_model(const Network& network) {
  const auto all_are = [](const Column* column, std::initializer_list<std::string_view> kinds) {
    for (std::size_t row = 0; column != nullptr && row < column->size(); ++row) {
      if (!is_among(column->text(row), kinds)) return false;
    }
    return column != nullptr;
  };
  return all_are(find_attribute(network.node_attributes, "kind"),
                 {"junction", "reservoir", "tank"}) &&
         all_are(find_attribute(network.edge_attributes, "kind"),
                 {"pipe", "cv", "pump", "prv", "psv", "pbv", "fcv", "tcv", "gpv", "pcv"});
}

std::optional<Zones> zones_by_attribute(const Network& network, std::string_view name) {
  const Column* of_nodes = find_attribute(network.node_attributes, name);
  const Column* column = of_nodes ? of_nodes : find_attribute(network.edge_attributes, name);
  if (column == nullptr) return std::nullopt;
  Zones zones;
  std::unordered_map<std::string, Node> numbers;
  const auto zone_called = [&](const std::string& value) {
    const auto [found, is_new] = numbers.try_emplace(value, zones.names.size());
    if (is_new) zones.names.push_back(zone_name(*column, value));
    return found->second;
  };
  constexpr Node unknown = none - 1;
  zones.of_node.assign(network.node_count(), unknown);
  for (std::size_t row = 0; row < column->size(); ++row) {
    if (column->is_missing(row)) continue;
    const Node zone = zone_called(column->text(row));
    const Edge ends = of_nodes ? Edge{NodeId(row), NodeId(row)} : network.edges[row];
    for (const NodeId node : {ends.source, ends.target}) {
      Node& own = zones.of_node[node];
      own = own == unknown || own == zone ? zone : none;
    }
  }
  for (Node& zone : zones.of_node) zone = zone == unknown ? zone_called("") : zone;
  return zones;
}

std::optional<Zones> automatic_zones(const Network& network) {
  if (is_water_model(network)) return pressure_zones(network);
  std::optional<Zones> zones = zones_by_attribute(network, "voltage");
  if (!zones) return zones;
  zones->noun = "voltage level";
  place_substations(network, *zones);
  return zones;
}

std::vector<NodeId> nodes_to_avoid(const Network& network) {
  std::vector<NodeId> nodes;
  const Column* kinds = find_attribute(network.node_attributes, "kind");
  for (NodeId node = 0; kinds != nullptr && node < kinds->size(); ++node) {
    // The last word decides, as in TopoHub's "Seacable Waypoint".
    std::string kind = kinds->text(node);
    kind.erase(0, kind.find_last_of(" _-") + 1);
    for (char& c : kind) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    if (is_among(kind, {"tank", "reservoir", "waypoint", "bend"})) nodes.push_back(node);
  }
  return nodes;
}

}  // namespace bridgeless
