// Shapefile, GeoPackage, KML, KMZ, FlatGeobuf and XLSX: finds the layer that is meant, and reads
// it.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "bridgeless/table.hpp"

namespace bridgeless {

/// What a file is read for.
enum class Role { network, links, plan, nodes, shapes };

/// By its content, and for KML also by its name.
bool is_gis_file(const std::string& path, std::string_view bytes);

struct LayerContent {
  /// Only its name is set for a sheet.
  DataTable table;
  /// As text with tabs between its cells, since a sheet may have a title and any header.
  std::optional<std::string> sheet;
  /// As `Network::layer`.
  std::string layer;
};

/// `bytes` are those of `path`, unpacked. `network` is null for a network's own file, whose points
/// then follow its lines as further rows.
LayerContent read_layer(const std::string& path, std::string bytes, Role role,
                        const Network* network, const ReadOptions& options, Notes& notes);

}  // namespace bridgeless
