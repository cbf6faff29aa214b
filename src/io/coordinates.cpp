#include "io/coordinates.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/gis/crs.hpp"

namespace bridgeless {
namespace {

/// For points that fit the globe. A drawing or a made-up layout has round numbers, or lies around
/// its origin, where the globe has only sea.
bool look_like_degrees(std::span<const Point> positions) {
  Point low{360, 90}, high{-180, -90};
  std::ptrdiff_t fine_lead = 0;
  for (const Point point : positions) {
    if (!point.known()) continue;
    low = {std::min(low.x, point.x), std::min(low.y, point.y)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y)};
    const auto is_fine = [](double value) { return std::abs(std::remainder(value, 0.1)) > 1e-9; };
    fine_lead += is_fine(point.x) || is_fine(point.y) ? 1 : -1;
  }
  const double from_origin = std::max({low.x, -high.x, low.y, -high.y});
  const double extent = std::max(high.x - low.x, high.y - low.y);
  return fine_lead > 0 && (low.x < -90 || from_origin > std::max(10.0, extent / 2));
}

}  // namespace

bool fits_the_globe(Point point) {
  return !point.known() || (point.x >= -180.000001 && point.x <= 360 && std::abs(point.y) <= 90);
}

Coordinates guess_coordinates(std::span<const Point> points, Notes& notes, bool likely_degrees) {
  if (!std::ranges::all_of(points, fits_the_globe)) return Coordinates::planar;
  const bool degrees = likely_degrees || look_like_degrees(points);
  notes.push_back(fmt::format(
      "the coordinates are taken as {}; if they are not, say --coordinates {}",
      degrees ? "longitude and latitude" : "planar", degrees ? "planar" : "geographic"));
  return degrees ? Coordinates::geographic : Coordinates::planar;
}

void settle_coordinates(Network& network, std::optional<Coordinates> by_user,
                        std::optional<Coordinates> by_file, const Text& file, Notes& notes) {
  std::vector<Point>& positions = network.positions;
  if (std::ranges::none_of(positions, &Point::known)) return positions.clear();

  const auto off_globe = std::ranges::find_if_not(positions, fits_the_globe);
  const CrsFacts system = facts_of_crs(network.crs);
  const std::optional<Coordinates> said = by_user   ? by_user
                                          : by_file ? by_file
                                                    : system.coordinates;
  Notes own;
  network.coordinates = said.value_or(Coordinates::planar);
  if (said == Coordinates::geographic && off_globe != positions.end()) {
    const std::string cause =
        fmt::format("node {} is at {}, {}, which is no longitude and latitude",
                    quote(network.names[static_cast<NodeId>(off_globe - positions.begin())]),
                    off_globe->x, off_globe->y);
    if (by_user) file.fail(cause);
    network.coordinates = Coordinates::planar;
    own.push_back(cause + ", so the coordinates are taken as planar");
  } else if (!said) {
    network.coordinates = guess_coordinates(positions, own);
  }
  if (system.coordinates && system.coordinates != network.coordinates) network.crs.clear();
  if (!network.crs.empty()) network.length_unit = system.unit;
  if (network.coordinates == Coordinates::geographic) network.length_unit.clear();
  if (network.crs == "EPSG:3857") {
    own.emplace_back(
        "Web Mercator stretches lengths, by half at 48 degrees of latitude; for true lengths, save "
        "the file in another coordinate system");
  }
  for (const std::string& note : own) notes.push_back(printable(file.name()) + ": " + note);
}

}  // namespace bridgeless
