// Edges that have both named ends and a drawn line. The names say what meets, and the lines, which
// may stop short or run backwards, say where.
#pragma once

#include <vector>

#include "bridgeless/network.hpp"

namespace bridgeless {

/// Places the nodes that have no position at the ends of their edges' shapes, and turns each shape
/// to run from its source. Returns whether most shapes end near their nodes; if they do not, names
/// and shapes tell of different things.
bool fit_shapes_to_nodes(Network& network);

/// Empties the shapes that only run straight from node to node.
void drop_straight_shapes(Network& network);

/// Gives each end that is `none` the node of a line that ends within `snap` of it, or a new one
/// that is named after its position. Those edges have shapes.
void join_unnamed_ends(Network& network, Coordinates coordinates, double snap);

}  // namespace bridgeless
