// The graph of a power grid, as the Python package makes it of a pandapower net.
#pragma once

#include <string_view>

#include "io/formats.hpp"

namespace bridgeless {

/// Whether each node's kind is "bus", "slack bus" or "star waypoint", and each edge's is "grid "
/// and the name of its table.
bool is_grid_model(const Network& network);
/// Whether an edge of this kind is a transformer, a switch or another element that is no line.
bool is_grid_device_kind(std::string_view kind);

/// Gives a grid its sources and generators. As in any model, each element is one of its own,
/// however it is drawn.
void settle_grid_graph(ParsedNetwork& parsed);

}  // namespace bridgeless
