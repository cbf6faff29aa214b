// What failures leave without supply. docs/outages.md has the definitions.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "bridgeless/exposure.hpp"

namespace bridgeless {

/// An island is what has no supply with nothing broken, and a route is a `Stretch`.
enum class OutageKind : std::uint8_t { island, edge, segment, site, group, route, link };
std::string_view to_string(OutageKind kind);

struct OutageCounts {
  std::size_t outages = 0;
  /// Those that cut off more than the nodes which they shut.
  std::size_t cutting = 0;
  /// The edges that some outage takes out.
  std::size_t edges = 0;
  /// The nodes of the islands.
  std::size_t unsupplied = 0;
};

/// Flat, as a large network has a million.
struct OutageList {
  struct Range {
    std::uint32_t begin = 0;
    std::uint32_t size = 0;
  };
  struct Item {
    OutageKind kind = OutageKind::edge;
    /// How many nodes are out, and their demand without weights.
    std::uint32_t impact = 0;
    double demand = 0;
    double rate = 0;
    /// With that of the nodes which are only interrupted.
    double risk = 0;
    /// The ends of the first edge or link; or a site's node, or an island's first, twice.
    Edge ends{};
    /// A group's position in the exposure.
    std::uint32_t group = 0;
    Range edges, valves, nodes;

    /// A list names only so many nodes in all.
    bool is_named() const { return nodes.size == impact; }
  };

  /// The greatest risk first. Where they are only bridges, it stops at `most_bridges`.
  std::vector<Item> items;
  /// Of all, listed or not.
  OutageCounts counts;
  /// Whether they can say more than the list of bridges does.
  bool beyond_bridges = false;
  static constexpr std::size_t most_bridges = 10'000;

  /// Positions in the network's edges.
  std::span<const std::uint32_t> edges_of(const Item& item) const {
    return std::span(edges).subspan(item.edges.begin, item.edges.size);
  }
  /// Those to close.
  std::span<const Valve> valves_of(const Item& item) const {
    return std::span(valves).subspan(item.valves.begin, item.valves.size);
  }
  /// Empty unless `item.is_named()`.
  std::span<const NodeId> nodes_of(const Item& item) const {
    return std::span(nodes).subspan(item.nodes.begin, item.nodes.size);
  }

  std::vector<std::uint32_t> edges;
  std::vector<Valve> valves;
  std::vector<NodeId> nodes;
};

}  // namespace bridgeless
