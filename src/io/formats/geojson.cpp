// GeoJSON (RFC 7946, and the older "crs" member).
#include "io/formats/geojson.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "io/coordinates.hpp"
#include "io/formats.hpp"
#include "io/formats/scan.hpp"
#include "io/gis/crs.hpp"
#include "io/gis/geometry.hpp"
#include "io/json_links.hpp"
#include "io/table/tables.hpp"

namespace bridgeless {
namespace formats {
namespace {

class GeojsonReader {
 public:
  GeojsonReader(const Text& text, const ReadOptions& options, bool with_polygons)
      : text_(text), options_(options), with_polygons_(with_polygons) {
    const JsonTape rest =
        read_json(text_, {"features"}, [&](std::string_view, Json item) { read_feature(item); });
    const Json root(rest);
    if (!root["features"].is(Json::Kind::array)) read_feature(root);
    if (to_number(root["format_version"].text()) > plan_format_version) {
      text.fail("was written by a later version of bridgeless");
    }
    table.name = text.name();
    table.columns = columns_.finish(features_);
    const Json crs = root["crs"]["properties"];
    std::string& system = table.geometry.crs = plain_crs(crs.first_of({"name", "href"}).text());
    if (system.empty()) system = plain_crs(fmt::format("EPSG:{}", crs["code"].text()));
    if (system.empty() && !off_the_globe_ && options.coordinates != Coordinates::planar)
      system = wgs84;
  }

  /// A wrong choice is not harmless: --snap 0.01, taken in degrees, joins ends a kilometre apart.
  Coordinates choose_coordinates(Notes& notes) const {
    auto said = stated_coordinates(options_, table.geometry.crs);
    if (said == Coordinates::planar && !options_.coordinates && options_.crs.empty() &&
        !off_the_globe_ && mostly_like_degrees()) {
      notes.emplace_back(
          "the coordinates are taken as longitude and latitude, which they look like; if they "
          "are not, say --coordinates planar");
      return Coordinates::geographic;
    }
    if (!off_the_globe_ || said == Coordinates::planar)
      return said.value_or(Coordinates::geographic);
    const auto [point, offset, feature] = *off_the_globe_;
    const std::string stray =
        fmt::format("[{}, {}] is not a longitude and a latitude", point.x, point.y);
    if (said || mostly_like_degrees()) {
      fail_at(text_, offset,
              fmt::format("feature {}: {}, in that order; correct it or, if the coordinates are "
                          "not degrees, use --coordinates planar",
                          feature, stray));
    }
    notes.push_back(fmt::format(
        "the position {}, so all coordinates and --snap are in the file's own units", stray));
    return Coordinates::planar;
  }

  DataTable table;

 private:
  /// Many files are one long line, so the feature's number is given too.
  [[noreturn]] void fail(Json value, std::string_view cause) const {
    fail_at(text_, value.offset(), fmt::format("feature {}: {}", features_, cause));
  }

  void read_feature(Json feature) {
    ++features_;
    const bool is_bare = feature["type"].text() != "Feature" && !feature["geometry"];
    if (!feature.is(Json::Kind::object)) fail(feature, "this is not a GeoJSON object");
    for (pending_ = {is_bare ? feature : feature["geometry"]}; !pending_.empty();) {
      const Json geometry = pending_.back();
      pending_.pop_back();
      read_geometry(geometry);
    }
    if (const Json properties = feature["properties"]; properties.is(Json::Kind::object)) {
      for (const Json property : properties)
        set_property(columns_, features_ - 1, property.key(), property);
    }
    columns_.set(features_ - 1, "feature_id", feature["id"].text());
    // A row with nothing in it would be skipped, and not counted among those that are ignored.
    const auto& parts = table.geometry.parts;
    if (parts.empty() || parts.back().row + 1 < features_)
      columns_.set(features_ - 1, "drawn", "no");
  }

  void read_geometry(Json geometry) {
    const std::string_view type = geometry["type"].text();
    if (!geometry || (!with_polygons_ && is_one_of(type, {"polygon", "multipolygon"}))) return;
    if (is_word(type, "linestring")) {
      read_line(array_in(geometry, "coordinates"), Geometry::Kind::line);
    } else if (is_word(type, "multilinestring")) {
      for (const Json line : array_in(geometry, "coordinates"))
        read_line(line, Geometry::Kind::line);
    } else if (is_word(type, "point")) {
      read_point(array_in(geometry, "coordinates"));
    } else if (is_word(type, "multipoint")) {
      for (const Json point : array_in(geometry, "coordinates")) read_point(point);
    } else if (is_word(type, "polygon")) {
      read_polygon(array_in(geometry, "coordinates"));
    } else if (is_word(type, "multipolygon")) {
      for (const Json polygon : array_in(geometry, "coordinates")) read_polygon(polygon);
    } else if (is_word(type, "geometrycollection")) {
      for (const Json part : array_in(geometry, "geometries")) pending_.push_back(part);
    } else if (type == "FeatureCollection") {
      fail(geometry, "a FeatureCollection must be the outer object, with an array \"features\"");
    } else {
      fail(geometry, type.empty()
                         ? "a geometry has no \"type\""
                         : fmt::format("{} is not a type of GeoJSON geometry", quote(type)));
    }
  }

  Json array_in(Json geometry, std::string_view key) const {
    const Json array = geometry[key];
    if (!array.is(Json::Kind::array)) fail(geometry, fmt::format("there is no array \"{}\"", key));
    return array;
  }

  /// Heights and measures, after the second number, are ignored.
  Point read_position(Json position) const {
    Point point;
    for (const Json part : position) {
      const auto number = part.is(Json::Kind::number) ? part.number() : to_number(part.text());
      if (!number || std::abs(*number) > max_coordinate) break;
      (std::isnan(point.x) ? point.x : point.y) = *number;
      if (point.known() && position.is(Json::Kind::array)) return point;
    }
    fail(position, "a position must be [x, y] or [x, y, height], in numbers below 1e15");
  }

  void add_position(Json position) {
    const Point point = points_.emplace_back(read_position(position));
    if (!off_the_globe_ && !fits_the_globe(point))
      off_the_globe_ = {point, position.offset(), features_};
  }

  void read_line(Json line, Geometry::Kind kind) {
    if (!line.is(Json::Kind::array)) fail(line, "a line must be an array of positions");
    points_.clear();
    for (const Json position : line) add_position(position);
    if (points_.size() == 1) fail(line, "a line needs two or more positions");
    add_part(table.geometry, features_ - 1, kind, points_);
  }

  void read_polygon(Json rings) {
    for (const Json ring : rings) {
      read_line(ring, ring == rings.begin() ? Geometry::Kind::ring : Geometry::Kind::hole);
    }
  }

  void read_point(Json position) {
    if (position.is(Json::Kind::array) && position.begin() == position.end()) return;
    points_.clear();
    add_position(position);
    add_part(table.geometry, features_ - 1, Geometry::Kind::point, points_);
  }

  /// Whether most segments are as small, and as near the origin, as they would be in degrees.
  bool mostly_like_degrees() const {
    std::ptrdiff_t lead = 0;
    for (std::size_t part = 0; part < table.geometry.shapes.size(); ++part) {
      const std::span<const Point> line = table.geometry.shapes[part];
      if (line.size() < 2) continue;
      const Point a = line[0], b = line[1];
      const bool near = std::max(std::abs(a.x), std::abs(a.y)) <= 360;
      lead += near && std::hypot(a.x - b.x, a.y - b.y) < 0.9 ? 1 : -1;
    }
    return lead > 0;
  }

  struct Place {
    Point point;
    std::size_t offset, feature;
  };

  const Text& text_;
  const ReadOptions& options_;
  bool with_polygons_;
  SparseColumns columns_;
  std::vector<Json> pending_;  // geometries of the current feature
  std::vector<Point> points_;
  std::size_t features_ = 0;
  std::optional<Place> off_the_globe_;  // the first such vertex
};

}  // namespace

void set_property(SparseColumns& columns, std::size_t row, std::string_view name, Json value) {
  if (!value.is(Json::Kind::object)) return columns.set(row, name, value.text());
  columns.set(row, name, value.first_of({"id", "name"}).text());
  if (value["id"]) columns.set(row, fmt::format("{}_name", name), value["name"].text());
  std::string_view axes = "xy";
  for (const Json number : value["location"]["coordinates"]) {
    if (axes.empty()) break;
    columns.set(row, fmt::format("{}_{}", name, axes.front()), number.text());
    axes.remove_prefix(1);
  }
}

DataTable read_features(const Text& text, const ReadOptions& options, bool with_polygons) {
  return std::move(GeojsonReader(text, options, with_polygons).table);
}

}  // namespace formats

ParsedNetwork read_geojson(const Text& text, const ReadOptions& options) {
  const formats::GeojsonReader reader(text, options, false);
  if (!has_part(reader.table.geometry, Geometry::Kind::line)) {
    text.fail("there is no LineString or MultiLineString, so there is no network");
  }
  Notes own, placed;
  ReadOptions settled = options;
  const Coordinates chosen = reader.choose_coordinates(own);
  if (chosen != stated_coordinates(options, reader.table.geometry.crs))
    settled.coordinates = chosen;
  settled.decimal.reset();
  ParsedNetwork parsed = read_edge_table(Text::of_table(reader.table, "feature"), settled, placed);
  // The file's name is put before each note later.
  for (const std::string& note : placed)
    own.push_back(note.substr(printable(text.name()).size() + 2));
  parsed.notes.insert(parsed.notes.begin(), own.begin(), own.end());
  return parsed;
}

}  // namespace bridgeless
