// Files to networks and links. A path of "-" is standard input, and any file may be gzipped.
// Everything here throws `Error` with the file, the place and the cause.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "bridgeless/network.hpp"

namespace bridgeless {

/// What the user should know about how a file was read, a sentence each.
using Notes = std::vector<std::string>;

enum class Format {
  automatic,
  edge_list,
  csv,
  graphml,
  gml,
  json,
  metis,
  epanet,
  matpower,
  geojson,
  dimacs,
  tntp,
  matrix_market,
  /// Shapefile, GeoPackage, KML, KMZ, FlatGeobuf or XLSX, through GDAL.
  gis
};

/// What repeated edges between two nodes mean. With `pair`, an edge and an opposite one are one.
enum class Parallel { automatic, keep, merge, pair };

/// Whether closed or out-of-service lines count as edges. By default only EPANET's do.
enum class OutOfService { automatic, keep, drop };

/// What joins drawn lines. By default the names of their ends, if the table has such columns.
enum class JoinBy { automatic, names, geometry };

struct ReadOptions {
  Format format = Format::automatic;
  Parallel parallel = Parallel::automatic;
  /// What the coordinates are, where the file does not say or is wrong.
  std::optional<Coordinates> coordinates;
  /// Drawn lines: ends this close are one node. Metres for longitude and latitude.
  double snap = 0.01;

  /// The encoding of files that are not Unicode, by its iconv name. Empty is Windows-1252.
  std::string encoding;
  /// Tables: what separates columns (a space is any blanks), and the decimal mark, '.' or ','.
  std::optional<char> delimiter;
  std::optional<char> decimal;
  /// Whether the network's table starts with a header.
  std::optional<bool> header;
  /// Columns, by name or by number from 1: the two ends of an edge, the two ends of a link, and a
  /// node's name, x and y. Empty finds them by the header.
  std::vector<std::string> columns;
  std::vector<std::string> link_columns;
  std::vector<std::string> node_columns;
  /// The links' cost column, or "unit" to count links. Empty finds it by the header.
  std::string cost;

  OutOfService out_of_service = OutOfService::automatic;
  /// The column or attribute that says how many parallel edges a row stands for.
  std::string circuits;
  /// The layer or sheet of the network, the links and the nodes. Empty finds the one that fits.
  std::string layer;
  std::string link_layer;
  std::string node_layer;
  JoinBy join_by = JoinBy::automatic;
  /// Split a drawn line where another ends on it between its vertices.
  bool split_lines = false;
  /// Attributes or columns to keep, besides the standard ones, wherever nodes, edges or links have
  /// them. One that the file lacks is no error.
  std::vector<std::string> attributes;
  /// The network's coordinate system, as `Network::crs`, where its file names none or a wrong one.
  std::string crs;
  /// The attribute that names an edge's groups. Copies that are read as one edge keep all theirs.
  std::string groups;
  /// How many cores read a large table of links. Zero is all of them.
  unsigned threads = 0;
};

Network read_network(const std::string& path, const ReadOptions& options, Notes& notes);

/// Sets the positions of the nodes from a table of names and coordinates.
void read_nodes(const std::string& path, Network& network, const ReadOptions& options,
                Notes& notes);

/// Candidate links, from a table or from the JSON and GeoJSON of `save_links`.
std::vector<Link> read_links(const std::string& path, const Network& network,
                             const ReadOptions& options, Notes& notes);

/// The same, with their drawn shapes and the attributes that the options name.
std::vector<Link> read_detailed_links(const std::string& path, const Network& network,
                                      const ReadOptions& options, Notes& notes,
                                      LinkDetails& details);

/// The same for a plan or a matching, which may be empty. A cost that it does not state is NaN.
std::vector<Link> read_plan(const std::string& path, const Network& network,
                            const ReadOptions& options, Notes& notes,
                            LinkDetails* details = nullptr);

/// Gives a network that was stored without its `to_degrees` that function again.
void restore_projection(Network& network);

/// The node called `name`, or the only one with that label. Otherwise the error starts with `place`
/// and offers a near match.
NodeId find_node(const Network& network, std::string_view name, std::string_view place);

/// The format called "edge-list", "csv", "graphml" and so on.
Format format_named(std::string_view name);

}  // namespace bridgeless
