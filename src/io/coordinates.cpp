#include "io/coordinates.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/gis/crs.hpp"
#include "io/gis/gis_file.hpp"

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

/// `--coordinates planar` takes the numbers as they are.
Projection projection_for(std::span<const Point> points, const std::string& crs,
                          const ReadOptions& options) {
  return options.coordinates ? Projection{} : stretching_projection(crs, points);
}

/// For a planar system whose unit has so many `metres`.
void measure_in_system(Network& network, double metres, const ReadOptions& options,
                       const Text& file) {
  const bool feet = std::abs(metres - 0.3048) < 1e-5;
  network.length_unit = feet ? "ft" : metres == 1000 ? "km" : "m";
  if (network.length_unit == "m") network.length_scale = metres;
  Projection projection = projection_for(network.positions, network.crs, options);
  if (!projection.to_degrees) return;
  if (const Point stray = projection.outside; stray.known()) {
    file.fail(
        fmt::format("{}, {} lies outside the coordinate system {}; name the right one with "
                    "--crs, or say --coordinates planar",
                    stray.x, stray.y, quote(network.crs)));
  }
  network.length_scale *= 1000 / metres;
  network.stretch = projection.stretch;
  network.to_degrees = std::move(projection.to_degrees);
}

}  // namespace

std::optional<Coordinates> stated_coordinates(const ReadOptions& options, std::string_view crs) {
  if (options.coordinates) return options.coordinates;
  return facts_of_crs(options.crs.empty() ? crs : crs_of_option(options.crs)).coordinates;
}

double stretch_of(std::span<const Point> points, const std::string& crs,
                  const ReadOptions& options) {
  const std::string system = options.crs.empty() ? plain_crs(crs) : crs_of_option(options.crs);
  if (stated_coordinates(options, crs) != Coordinates::planar) return 1;
  return projection_for(points, system, options).stretch;
}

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

void settle_coordinates(Network& network, const ReadOptions& options,
                        std::optional<Coordinates> by_file, const Text& file, Notes& notes) {
  std::vector<Point>& positions = network.positions;
  if (std::ranges::none_of(positions, &Point::known)) return positions.clear();

  const auto off_globe = std::ranges::find_if_not(positions, fits_the_globe);
  const std::optional<Coordinates> by_user = stated_coordinates(options, "");
  if (!options.crs.empty()) network.crs = crs_of_option(options.crs);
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
  network.length_scale = network.stretch = 1;
  network.to_degrees = {};
  if (network.coordinates == Coordinates::geographic) {
    network.length_unit.clear();
    if (system.coordinates == Coordinates::geographic && std::abs(system.unit - 1) > 1e-6) {
      file.fail("its angles are not degrees; save it in another coordinate system");
    }
  } else if (system.coordinates == Coordinates::planar) {
    measure_in_system(network, system.unit, options, file);
  } else if (!network.crs.empty() && !by_user) {
    require_gdal(file.name());
    own.push_back(fmt::format(
        "its coordinate system {} is unknown, so lengths are as drawn; --crs names another",
        quote(network.crs)));
  }
  for (const std::string& note : own) notes.push_back(printable(file.name()) + ": " + note);
}

}  // namespace bridgeless
