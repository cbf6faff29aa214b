#include "io/gis/crs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

#include "bridgeless/error.hpp"
#include "engine/gdal.hpp"
#include "io/formats/scan.hpp"

namespace bridgeless {
namespace {

bool is_wkt_crs(std::string_view name) {
  return formats::is_one_of(name.substr(0, name.find('[')),
                            {"geogcs", "geogcrs", "geodcrs", "projcs", "projcrs", "compd_cs",
                             "compoundcrs", "boundcrs", "local_cs", "engcrs"});
}

CrsFacts facts_of_wkt(std::string_view wkt) {
  // What follows is about heights, or about another system.
  wkt = wkt.substr(0, std::min({wkt.find("VERT_CS["), wkt.find("VERTC"), wkt.find("TARGETCRS[")}));
  const auto has = [&](std::string_view word) { return wkt.find(word) != std::string_view::npos; };
  if (!has("PROJCS[") && !has("PROJCRS[") && has("GEO")) return {Coordinates::geographic};
  CrsFacts facts{Coordinates::planar};
  // The last unit is that of the axes: UNIT["name", metres].
  const std::size_t comma = wkt.find(',', wkt.rfind("UNIT["));
  if (comma == std::string_view::npos) return facts;
  const std::string_view rest = wkt.substr(comma + 1);
  const auto metres = formats::to_number(formats::trim(rest.substr(0, rest.find_first_of(",]"))));
  if (metres == 1.0) facts.unit = "m";
  if (metres == 1000.0) facts.unit = "km";
  if (metres && std::abs(*metres - 0.3048) < 1e-5) facts.unit = "ft";
  return facts;
}

CrsFacts facts_of_proj_string(std::string_view name) {
  if (name.starts_with("+proj=longlat") || name.starts_with("+proj=latlong")) {
    return {Coordinates::geographic};
  }
  CrsFacts facts{Coordinates::planar};
  for (auto word = formats::take_word(name); !word.empty(); word = formats::take_word(name)) {
    if (word == "+units=m" || word == "+units=km") facts.unit = word.substr(7);
    if (word == "+units=ft" || word == "+units=us-ft") facts.unit = "ft";
  }
  return facts;
}

/// These save loading GDAL, which takes longer than most runs.
std::optional<CrsFacts> facts_of_common_code(std::uint64_t code) {
  // WGS 84, NAD83, NAD27, ETRS89, GDA94, GDA2020, SIRGAS 2000, CGCS2000, JGD2011, NAD83(2011).
  constexpr std::array<std::uint64_t, 11> degrees = {4326, 4979, 4269, 4267, 4258, 4283,
                                                     7844, 4674, 4490, 6668, 6318};
  // Web Mercator, and the grids of Europe, Britain, France, the Netherlands and Switzerland.
  constexpr std::array<std::uint64_t, 6> metres = {3857, 3035, 27700, 2154, 28992, 2056};
  const auto within = [&](std::uint64_t first, std::uint64_t last) {
    return code >= first && code <= last;
  };
  const bool utm =
      within(32601, 32660) || within(32701, 32760) || within(25828, 25838) || within(26901, 26923);
  if (std::ranges::count(degrees, code) > 0) return CrsFacts{Coordinates::geographic};
  if (utm || std::ranges::count(metres, code) > 0) return CrsFacts{Coordinates::planar, "m"};
  return std::nullopt;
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
  const std::size_t last = lower.find_last_of("0123456789");
  if ((!has("epsg") && !has("esri")) || last == std::string::npos) return "";
  const std::size_t first = lower.find_last_not_of("0123456789", last) + 1;
  const std::uint64_t code = formats::to_count(name.substr(first, last + 1 - first)).value_or(0);
  if (code == 0 || code > 999999) return "";
  return fmt::format("{}:{}", has("epsg") ? "EPSG" : "ESRI", code);
}

CrsFacts facts_of_crs(std::string_view name) {
  const std::string crs = plain_crs(name);
  if (crs.empty()) return {};
  if (crs.starts_with('+')) return facts_of_proj_string(crs);
  if (is_wkt_crs(crs)) return facts_of_wkt(crs);
  if (const auto facts = facts_of_common_code(formats::to_count(crs.substr(5)).value_or(0))) {
    return *facts;
  }
  const std::string wkt = gdal::wkt_of(crs);
  return wkt.empty() ? CrsFacts{} : facts_of_wkt(wkt);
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
