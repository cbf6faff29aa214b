// Coordinate systems, by the names that files give them. Common ones are known without GDAL.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "bridgeless/network.hpp"

namespace bridgeless {

inline constexpr std::string_view wgs84 = "EPSG:4326";

/// "EPSG:25832" for any spelling of it, such as a URN; WKT and PROJ strings as they are; and empty
/// for anything else. So the result never names a file or an address.
std::string plain_crs(std::string_view name);

struct CrsFacts {
  std::optional<Coordinates> coordinates;
  /// Of planar coordinates: "m", "ft", "km" or empty.
  std::string unit;
};
CrsFacts facts_of_crs(std::string_view name);

/// The network's system; longitude and latitude with no name are WGS 84.
std::string crs_of(const Network& network);

/// Does nothing if either system is unknown. Throws `Error`, starting with `file`, if it fails.
void reproject(std::span<Point> points, const std::string& from, const std::string& to,
               std::string_view file);

}  // namespace bridgeless
