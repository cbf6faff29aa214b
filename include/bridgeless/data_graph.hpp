// A graph in memory, such as NetworkX's. It is read by the same rules as a graph's file.
#pragma once

#include <string>

#include "bridgeless/network.hpp"
#include "bridgeless/read.hpp"

namespace bridgeless {

/// In a directed graph two opposite edges are one. Where it is unknown, as in a list of rows, it
/// goes by how many edges have an opposite one.
enum class Direction { undirected, directed, unknown };

struct DataGraph {
  /// What messages call it, as they would a file.
  std::string name;
  /// Its names, edges and `crs`, and any attributes. Positions, labels, ids and lines (as WKT in
  /// "geometry") are found among those.
  Network network;
  Direction direction = Direction::undirected;
};

/// As `read_network`. The nodes keep their numbers.
Network network_from_graph(const DataGraph& graph, const ReadOptions& options, Notes& notes);

}  // namespace bridgeless
