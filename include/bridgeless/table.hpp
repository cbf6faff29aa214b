// Tables in memory, such as a DataFrame or a GIS layer. They are read by the same rules as a
// table's file, with the same notes, and everything here throws `Error` as those readers do.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "bridgeless/column.hpp"
#include "bridgeless/network.hpp"
#include "bridgeless/read.hpp"

namespace bridgeless {

/// The points, lines and polygons of a table's rows. A row may have any number of parts.
struct Geometry {
  /// A polygon is its ring, followed by its holes. Each ends where it starts.
  enum class Kind : std::uint8_t { point, line, ring, hole };
  struct Part {
    std::uint32_t row = 0;
    Kind kind = Kind::line;
  };
  /// In the order of the rows.
  std::vector<Part> parts;
  /// One per part.
  Shapes shapes;
  /// As `Network::crs`.
  std::string crs;

  /// Adds the parts of well-known binary (ISO or PostGIS), without heights and measures.
  void add_wkb(std::size_t row, std::string_view wkb);
};

struct DataTable {
  /// What messages call it, as they would a file.
  std::string name;
  /// All of one size. If none has a name, the table has no header.
  std::vector<Column> columns;
  Geometry geometry;
  /// What messages call the first row.
  std::size_t first_row = 1;

  std::size_t row_count() const;
};

/// As `read_network`, `read_nodes`, `read_links` and `read_plan`.
Network network_from_table(const DataTable& table, const ReadOptions& options, Notes& notes);
void nodes_from_table(const DataTable& table, Network& network, const ReadOptions& options,
                      Notes& notes);
std::vector<Link> links_from_table(const DataTable& table, const Network& network,
                                   const ReadOptions& options, Notes& notes,
                                   LinkDetails* details = nullptr);
std::vector<Link> plan_from_table(const DataTable& table, const Network& network,
                                  const ReadOptions& options, Notes& notes,
                                  LinkDetails* details = nullptr);

/// The two columns that `network_from_table` takes as the ends; none if it joins lines by geometry.
std::vector<std::size_t> end_columns(const DataTable& table, const ReadOptions& options);

/// The bare shapes of every layer of a GIS file, of GeoJSON or of a table with WKT. Where the file
/// and `network` name different coordinate systems, they come in the network's.
Geometry read_geometry(const std::string& path, const Network& network, const ReadOptions& options,
                       Notes& notes);
/// The same change of coordinate system, for shapes in memory that messages call `name`.
void fit_to_network(Geometry& geometry, const Network& network, std::string_view name);

/// `source`, `target`, `cost` and the details' attributes; the labels of the ends where there are
/// any; and each link's line where its ends have positions.
DataTable links_table(const Network& network, std::span<const Link> links,
                      const LinkDetails& details = {});
/// The same with `impact` for `cost`, and with each edge's `id` and drawn shape.
DataTable bridges_table(const Network& network, std::span<const Bridge> bridges);

}  // namespace bridgeless
