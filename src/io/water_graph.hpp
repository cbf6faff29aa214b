// A water model that comes as a graph, as WNTR makes one.
#pragma once

#include "io/formats.hpp"

namespace bridgeless {

/// If every node is a junction, a reservoir or a tank, and every edge a pipe, a pump or a valve,
/// gives the graph the kinds and the sources that its EPANET file would have. Two opposite pipes
/// are then two pipes.
void settle_water_graph(ParsedNetwork& parsed);

}  // namespace bridgeless
