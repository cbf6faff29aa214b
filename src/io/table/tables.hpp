// The kinds of table: a network's edges, links, nodes with coordinates, and bare shapes.
#pragma once

#include <vector>

#include "bridgeless/read.hpp"
#include "bridgeless/risk.hpp"
#include "bridgeless/table.hpp"
#include "io/formats.hpp"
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

/// Whether a header has well-known names of x and y.
bool names_coordinates(std::span<const std::string> header);
/// Sets the network's positions, and the labels and attributes that the table has.
void read_node_table(const Text& text, Network& network, const ReadOptions& options, Notes& notes);

/// Rows of a name and a demand. A node that is left out, or that feeds in, has none.
Measure read_demand_table(const Text& text, const Network& network, const ReadOptions& options,
                          Notes& notes);

Geometry read_shape_table(const Text& text, const ReadOptions& options, Notes& notes);

}  // namespace bridgeless
