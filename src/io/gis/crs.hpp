// Coordinate systems, by the names that files give them. PROJ, through GDAL, says what they are.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "bridgeless/network.hpp"

namespace bridgeless {

inline constexpr std::string_view wgs84 = "EPSG:4326";

/// "EPSG:25832" for any spelling of it, such as a URN, with or without heights; WKT and PROJ
/// strings as they are; and empty for anything else. So the result never names a file or an
/// address.
std::string plain_crs(std::string_view name);

/// The same for `--crs`, which may be a bare EPSG code. Throws `Error` if it is unknown.
std::string crs_of_option(const std::string& given);

struct CrsFacts {
  /// Nothing if the system is unknown.
  std::optional<Coordinates> coordinates;
  /// In degrees or in metres.
  double unit = 1;
};
CrsFacts facts_of_crs(std::string_view name);

struct Projection {
  /// As in `Network`.
  std::function<Point(Point)> to_degrees;
  double metres = 1;
  double stretch = 1;
  /// A point that has no place on the globe, if one was met.
  Point outside;
};
/// Has no `to_degrees` unless `crs` changes lengths by over half a percent where `points` lie.
Projection stretching_projection(const std::string& crs, std::span<const Point> points);

/// The network's system; longitude and latitude with no name are WGS 84.
std::string crs_of(const Network& network);

/// Does nothing if either system is unknown. Throws `Error`, starting with `file`, if it fails.
void reproject(std::span<Point> points, const std::string& from, const std::string& to,
               std::string_view file);

}  // namespace bridgeless
