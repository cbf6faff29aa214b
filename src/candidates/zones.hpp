// What a network's file says about where a link may go: its zones, and the nodes to avoid.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "bridgeless/network.hpp"
#include "graph/ids.hpp"

namespace bridgeless {

struct Zones {
  /// By node. A node at which edges of several zones meet is in `none`.
  std::vector<Node> of_node;
  /// By zone. Those with no value share the zone with an empty name.
  std::vector<std::string> names;
  /// What one is called, such as "pressure zone".
  std::string noun = "zone";
};

/// Whether the network was read from an EPANET model, by the kinds of its nodes and edges.
bool is_water_model(const Network& network);

/// By the values of an attribute of the nodes or, failing that, of the edges.
std::optional<Zones> zones_by_attribute(const Network& network, std::string_view name);
/// A water model's pressure zones, or else voltages.
std::optional<Zones> automatic_zones(const Network& network);

/// Tanks, reservoirs and the nodes that are only bends in a route.
std::vector<NodeId> nodes_to_avoid(const Network& network);

}  // namespace bridgeless
