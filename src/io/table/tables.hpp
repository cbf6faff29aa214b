// The kinds of table: a network's edges, links, nodes with coordinates, and bare shapes.
#pragma once

#include <vector>

#include "bridgeless/read.hpp"
#include "bridgeless/risk.hpp"
#include "bridgeless/table.hpp"
#include "io/formats.hpp"
#include "io/quantity.hpp"
#include "io/table/table.hpp"
#include "io/text.hpp"

namespace bridgeless {

/// The table of a network's edges. Its `columns` are the ends, or none if it only has lines.
Table open_edge_table(const Text& text, const ReadOptions& options, Notes& notes);
ParsedNetwork read_edge_table(const Text& text, const ReadOptions& options, Notes& notes);
/// For such a table that has lines. Clears its `columns` if the lines are joined by geometry.
ParsedNetwork read_drawn_edges(Table& table, const ReadOptions& options, Notes& notes);

enum class LinkList {
  candidates,  ///< a missing cost column means unit costs
  plan,        ///< it means NaN, and the options' columns need not be there
};

std::vector<Link> read_link_table(const Text& text, const Network& network, LinkList list,
                                  const ReadOptions& options, Notes& notes,
                                  LinkDetails* details = nullptr);

/// The columns with well-known names of x and y, or none.
Columns coordinate_columns(std::span<const std::string> header);
/// Sets the network's positions, and the labels and attributes that the table has.
void read_node_table(const Text& text, Network& network, const ReadOptions& options, Notes& notes);

/// Rows of a name and a value. A node that is left out has NaN. A demand below 0 is 0, as the node
/// feeds in, and any other value below 0 is an error.
Measure read_node_values(const Text& text, Quantity quantity, const Network& network,
                         const ReadOptions& options, Notes& notes);
/// The same for `id value` or `u v value` rows. Of the edges that were cut from one line, each gets
/// a part of its rate, by their `lengths`.
Measure read_edge_values(const Text& text, Quantity quantity, const Network& network,
                         std::span<const double> lengths, const ReadOptions& options, Notes& notes);

/// `link node [kind]` or `u v node [kind]` rows, or points on the edges as they are drawn.
std::vector<Valve> read_valve_table(const Text& text, const Network& network,
                                    const ReadOptions& options, Notes& notes);
/// `name u v [rate]` rows for the edges and links between two nodes, or `name id` rows.
std::vector<Group> read_group_table(const Text& text, const Network& network,
                                    const ReadOptions& options, Notes& notes);

Geometry read_shape_table(const Text& text, const ReadOptions& options, Notes& notes);

}  // namespace bridgeless
