#include "io/gis/crs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <iterator>
#include <numbers>
#include <utility>
#include <vector>

#include "bridgeless/error.hpp"
#include "engine/gdal.hpp"
#include "io/formats/scan.hpp"
#include "io/gis/gis_file.hpp"

namespace bridgeless {
namespace {

bool is_wkt_crs(std::string_view name) {
  return formats::is_one_of(name.substr(0, name.find('[')),
                            {"geogcs", "geogcrs", "geodcrs", "projcs", "projcrs", "compd_cs",
                             "compoundcrs", "boundcrs", "local_cs", "engcrs"});
}

/// The code in "EPSG:25832", in its URN or address, or in PROJ's old "+init=epsg:25832".
std::optional<std::uint64_t> code_in(std::string_view name, std::string_view authority) {
  const std::size_t at = name.find(authority);
  if (at == std::string_view::npos || name.find(',', at) != std::string_view::npos) return {};
  name.remove_prefix(at + authority.size());
  name = name.substr(0, name.find_first_of(" '\"}"));
  return formats::to_count(name.substr(name.find_last_of(":/#") + 1));
}

// Loading GDAL takes longer than most runs, so PROJ's answers for the commonest codes stand here.

bool is_common_in_degrees(std::string_view crs) {
  // WGS 84, NAD83, NAD27, ETRS89, GDA94, GDA2020, SIRGAS 2000, CGCS2000, JGD2011, NAD83(2011).
  constexpr std::array<std::uint64_t, 11> codes = {4326, 4979, 4269, 4267, 4258, 4283,
                                                   7844, 4674, 4490, 6668, 6318};
  if (is_wkt_crs(crs))
    return crs.starts_with("GEOG") && crs.find("0.017453") != std::string_view::npos;
  return crs.starts_with("+proj=longlat") ||
         std::ranges::count(codes, code_in(crs, "EPSG").value_or(0)) > 0;
}

/// For a common grid in metres: the eastings between which it is true to scale.
std::optional<std::pair<double, double>> true_eastings(std::string_view crs) {
  if (!crs.starts_with("EPSG:")) return std::nullopt;
  const std::uint64_t code = code_in(crs, "EPSG").value_or(0);
  const auto within = [&](std::uint64_t first, std::uint64_t last) {
    return code >= first && code <= last;
  };
  if (within(32601, 32660) || within(32701, 32760) || within(25828, 25838) ||
      within(26901, 26923)) {
    return std::pair{-1e5, 11e5};  // UTM
  }
  // The national grids of Britain, France, the Netherlands and Switzerland.
  if (code == 27700 || code == 28992) return std::pair{-1e5, 7e5};
  if (code == 2154) return std::pair{0.0, 13e5};
  if (code == 2056) return std::pair{24e5, 29e5};
  return std::nullopt;
}

/// The least and the greatest ratio of a drawn length to the true one on the ellipsoid.
std::pair<double, double> scales_at(Point point, const Projection& projection) {
  constexpr double step_in_metres = 10, radius = 6378137, eccentricity2 = 0.00669438;
  constexpr double radians = std::numbers::pi / 180;
  const Point from = projection.to_degrees(point);
  const double across = 1 - (eccentricity2 * std::pow(std::sin(from.y * radians), 2));
  std::array<double, 4> scales{};
  for (double angle = 0; double& scale : scales) {
    const double step = step_in_metres / projection.metres;
    const Point to = projection.to_degrees(
        {point.x + (step * std::cos(angle)), point.y + (step * std::sin(angle))});
    const double east =
        std::remainder(to.x - from.x, 360) * std::cos((from.y + to.y) / 2 * radians);
    const double north = (to.y - from.y) * (1 - eccentricity2) / across;
    scale = step_in_metres * std::sqrt(across) / (radius * radians * std::hypot(east, north));
    angle += std::numbers::pi / 4;
  }
  return {std::ranges::min(scales), std::ranges::max(scales)};
}

}  // namespace

std::string plain_crs(std::string_view name) {
  name = formats::trim(name);
  const std::string lower = lowercase(name);
  const auto has = [&](std::string_view part) { return lower.find(part) != std::string::npos; };
  // GeoPackage has two systems that stand for none. Grids and "init" name further files.
  if (is_wkt_crs(name)) return has("[\"undefined ") ? "" : std::string(name);
  if (name.starts_with("+proj=")) return has("grids=") || has("init=") ? "" : std::string(name);
  if (has("crs84")) return std::string(wgs84);
  if (name.starts_with("urn:ogc:def:crs,") ||
      (lower.starts_with("epsg:") && has("+") && !has(" "))) {
    // A horizontal system and one for heights.
    const std::string whole = name[0] == 'u' ? std::string(name) : "EPSG" + lower.substr(4);
    const std::optional<gdal::System> system = gdal::describe(whole);
    return system ? system->name : whole;
  }
  if (const auto code = code_in(lower, "epsg"); code > 0U) return fmt::format("EPSG:{}", *code);
  if (const auto code = code_in(lower, "esri"); code > 0U) return fmt::format("ESRI:{}", *code);
  return "";
}

std::string crs_of_option(const std::string& given) {
  const std::string crs = plain_crs(formats::to_count(given) ? "EPSG:" + given : given);
  if (facts_of_crs(crs).coordinates) return crs;
  if (!crs.empty()) require_gdal("--crs");
  throw Error(
      fmt::format("--crs: {} is no known coordinate system; give a code such as EPSG:25832, WKT or "
                  "a PROJ string",
                  quote(given)));
}

CrsFacts facts_of_crs(std::string_view name) {
  const std::string crs = plain_crs(name);
  if (crs.empty()) return {};
  if (is_common_in_degrees(crs)) return {Coordinates::geographic};
  if (true_eastings(crs)) return {Coordinates::planar};
  const std::optional<gdal::System> system = gdal::describe(crs);
  if (!system) return {};
  return {system->geographic ? Coordinates::geographic : Coordinates::planar, system->unit};
}

Projection stretching_projection(const std::string& crs, std::span<const Point> points) {
  // Below this, the sphere on which we would measure is no truer than the map.
  constexpr double noticeable = 0.005;
  constexpr std::size_t samples = 64;
  std::vector<Point> known;
  std::ranges::copy_if(points, std::back_inserter(known), &Point::known);
  if (known.empty() || crs.empty()) return {};
  const auto [west, east] = std::ranges::minmax(known, {}, &Point::x);
  const auto [south, north] = std::ranges::minmax(known, {}, &Point::y);
  const auto eastings = true_eastings(crs);
  if (eastings && west.x >= eastings->first && east.x <= eastings->second) return {};

  Projection projection{gdal::inverse_projection(crs), facts_of_crs(crs).unit};
  if (!projection.to_degrees) return {};
  std::vector<Point> probes = {west, east, south, north};
  for (std::size_t at = 0; at < known.size(); at += (known.size() / samples) + 1) {
    probes.push_back(known[at]);
  }
  bool stretches = false;
  double sum = 0;
  for (const Point probe : probes) {
    const auto [least, greatest] = scales_at(probe, projection);
    if (!std::isfinite(least + greatest)) {
      projection.outside = probe;
      return projection;
    }
    stretches = stretches || least < 1 - noticeable || greatest > 1 + noticeable;
    sum += std::sqrt(least * greatest);
  }
  projection.stretch = sum / static_cast<double>(probes.size());
  return stretches ? projection : Projection{};
}

void restore_projection(Network& network) {
  if (network.stretch == 1) return;
  require_gdal(network.crs);
  network.to_degrees = gdal::inverse_projection(network.crs);
}

std::string crs_of(const Network& network) {
  const std::string crs = plain_crs(network.crs);
  return crs.empty() && network.coordinates == Coordinates::geographic ? std::string(wgs84) : crs;
}

void reproject(std::span<Point> points, const std::string& from, const std::string& to,
               std::string_view file) {
  const std::string source = plain_crs(from), target = plain_crs(to);
  if (source.empty() || target.empty() || source == target || points.empty()) return;
  if (const auto fault = gdal::transform(points, source, target)) {
    throw Error(fmt::format("{}: its coordinates cannot be changed from {} to {}: {}",
                            printable(file), quote(source), quote(target), printable(*fault)));
  }
}

}  // namespace bridgeless
