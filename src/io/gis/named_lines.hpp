// Edges that have both named ends and a drawn line. The names say what meets, and the lines, which
// may stop short or run backwards, say where.
#pragma once

#include <cstdint>
#include <span>
#include <string>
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

/// A point of the network's own file, with the cells of its row.
struct DescribedPoint {
  Point position;
  std::vector<std::string> cells;
};
/// Completes `of_node`, which gives a node's point or `none`, where no known column names the node.
/// A point is a node's if it lies near it and any cell holds its name, or if it lies within `snap`.
void match_points(std::span<const DescribedPoint> points, const Network& network, double snap,
                  std::vector<std::uint32_t>& of_node);

}  // namespace bridgeless
