#include "io/gis/geometry.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <utility>

#include "bridgeless/error.hpp"
#include "io/formats/scan.hpp"

namespace bridgeless {
namespace {

using PartKind = Geometry::Kind;

bool is_coordinate(Point point) {
  return std::abs(point.x) <= formats::max_coordinate &&
         std::abs(point.y) <= formats::max_coordinate;
}

/// A collection is its members one after the other, so nesting needs only a count.
class WkbReader {
 public:
  WkbReader(Geometry& geometry, std::size_t row, std::string_view bytes)
      : geometry_(geometry), row_(row), rest_(bytes) {}

  std::optional<std::string> read() {
    for (std::uint64_t pending = 1; pending > 0 && !fault_; --pending) pending += read_member();
    return fault_;
  }

 private:
  std::uint64_t take(std::size_t size) {
    if (rest_.size() < size && !fault_) fault_ = "the shape is cut short";
    if (fault_) return 0;
    std::uint64_t value = 0;
    for (std::size_t at = 0; at < size; ++at) {
      value = value << 8 | static_cast<unsigned char>(rest_[little_endian_ ? size - 1 - at : at]);
    }
    rest_.remove_prefix(size);
    return value;
  }

  /// Returns the number of members that follow.
  std::uint64_t read_member() {
    little_endian_ = take(1) == 1;
    const std::uint64_t code = take(4);
    // ISO adds thousands for heights and measures; PostGIS sets the top bits.
    const std::uint64_t thousands = (code & 0xffff) / 1000, type = (code & 0xffff) % 1000;
    further_ = std::popcount(code >> 30) + std::popcount(thousands & 3);
    if ((code >> 29 & 1) != 0) {
      if (const std::uint64_t srid = take(4); srid > 0)
        geometry_.crs = fmt::format("EPSG:{}", srid);
    }
    if (type == 1) {
      read_points(PartKind::point, 1);
    } else if (type == 2) {
      read_points(PartKind::line, take(4));
    } else if (type == 3) {
      for (std::uint64_t ring = 0, rings = take(4); ring < rings && !fault_; ++ring) {
        read_points(ring == 0 ? PartKind::ring : PartKind::hole, take(4));
      }
    } else if (type >= 4 && type <= 7) {
      return take(4);
    } else if (!fault_) {
      fault_ = "the shape is no point, line or polygon; turn curves into lines";
    }
    return 0;
  }

  void read_points(PartKind kind, std::uint64_t count) {
    points_.clear();
    while (points_.size() < count && !fault_) {
      const Point point{std::bit_cast<double>(take(8)), std::bit_cast<double>(take(8))};
      for (int skipped = 0; skipped < further_; ++skipped) take(8);
      if (kind == PartKind::point && !point.known()) return;  // An empty point.
      if (!is_coordinate(point)) fault_ = "a coordinate is no number below 1e15";
      points_.push_back(point);
    }
    if (!fault_) add_part(geometry_, row_, kind, points_);
  }

  Geometry& geometry_;
  std::size_t row_;
  std::string_view rest_;
  bool little_endian_ = true;
  int further_ = 0;  // numbers after x and y
  std::vector<Point> points_;
  std::optional<std::string> fault_;
};

std::string_view take_letters(std::string_view& rest) {
  const auto size = std::ranges::find_if_not(rest, formats::is_letter) - rest.begin();
  return std::exchange(rest, rest.substr(size)).substr(0, size);
}

/// What the innermost lists hold after this word, which may end in Z, M or ZM.
std::optional<PartKind> kind_named(std::string_view word) {
  while (!word.empty() && formats::is_one_of(word.substr(word.size() - 1), {"z", "m"})) {
    word.remove_suffix(1);
  }
  if (formats::is_one_of(word, {"point", "multipoint"})) return PartKind::point;
  if (formats::is_one_of(word, {"polygon", "multipolygon"})) return PartKind::ring;
  const bool lines =
      formats::is_one_of(word, {"linestring", "multilinestring", "geometrycollection"});
  return lines ? std::optional(PartKind::line) : std::nullopt;
}

bool is_curve(std::string_view word) {
  return formats::is_one_of(word, {"circularstring", "compoundcurve", "multicurve"});
}

/// Removes "SRID=4326;" and returns its number.
std::string_view take_srid(std::string_view& cell) {
  const std::size_t end = cell.starts_with("SRID=") ? cell.find(';') : std::string_view::npos;
  if (end == std::string_view::npos) return {};
  return std::exchange(cell, cell.substr(end + 1)).substr(5, end - 5);
}

bool is_hexadecimal_wkb(std::string_view cell) {
  constexpr std::size_t shortest = 42;  // a point
  return cell.size() >= shortest && cell.size() % 2 == 0 &&
         (cell.starts_with("010") ? cell.substr(4, 4) == "0000" : cell.starts_with("000000000")) &&
         cell.find_first_not_of("0123456789abcdefABCDEF") == std::string_view::npos;
}

/// Removes two to four numbers from `rest`.
std::optional<Point> take_position(std::string_view& rest) {
  const std::size_t end = std::min(rest.find_first_of(",()"), rest.size());
  std::string_view words = std::exchange(rest, rest.substr(end)).substr(0, end);
  const auto x = formats::to_number(formats::take_word(words));
  const auto y = formats::to_number(formats::take_word(words));
  for (int further = 0; further < 2; ++further) formats::take_word(words);
  if (!x || !y || !is_coordinate({*x, *y}) || !formats::trim(words).empty()) return std::nullopt;
  return Point{*x, *y};
}

/// Over three times as fast as GEOS 3.11, on lines of four points.
std::optional<std::string> add_wkt(Geometry& geometry, std::size_t row, std::string_view rest) {
  PartKind kind = PartKind::line;
  std::vector<Point> points;
  std::size_t depth = 0;
  bool after_list = false;  // A ring that follows another in its polygon is a hole.
  while (!(rest = formats::trim(rest)).empty()) {
    const char next = rest.front();
    if (formats::is_letter(next)) {
      const std::string_view word = take_letters(rest);
      if (formats::is_one_of(word, {"z", "m", "zm", "empty"})) continue;
      if (!kind_named(word)) return quote(word) + " is no point, line or polygon";
      kind = *kind_named(word);
      after_list = false;
    } else if (next == '(' || next == ',') {
      depth += next == '(' ? 1 : 0;
      rest.remove_prefix(1);
    } else if (depth == 0) {
      return "the shape has text outside its brackets";
    } else if (next == ')') {
      add_part(geometry, row, kind == PartKind::ring && after_list ? PartKind::hole : kind, points);
      after_list = !points.empty();
      points.clear();
      --depth;
      rest.remove_prefix(1);
    } else if (const std::optional<Point> point = take_position(rest)) {
      kind == PartKind::point ? add_part(geometry, row, kind, {&*point, 1})
                              : points.push_back(*point);
    } else {
      return "a position must be 'x y', in numbers below 1e15";
    }
  }
  if (depth == 0) return std::nullopt;
  return "the shape is cut short; put quotes around it if it holds the delimiter";
}

}  // namespace

void add_part(Geometry& geometry, std::size_t row, PartKind kind, std::span<const Point> points) {
  if (points.size() < (kind == PartKind::point ? 1 : 2)) return;
  geometry.parts.push_back({static_cast<std::uint32_t>(row), kind});
  geometry.shapes.push_back(points);
}

bool has_part(const Geometry& geometry, PartKind kind) {
  return std::ranges::find(geometry.parts, kind, &Geometry::Part::kind) != geometry.parts.end();
}

bool looks_like_shape(std::string_view cell) {
  cell = formats::trim(cell);
  if (is_hexadecimal_wkb(cell)) return true;
  take_srid(cell);
  const std::string_view word = take_letters(cell);
  if (!kind_named(word) && !is_curve(word)) return false;
  // A node may well be called "Point (north)" or "Point (3)".
  const std::size_t number = cell.find_first_not_of(" (ZM");
  if (number == std::string_view::npos || cell.find('(') > number) return false;
  cell.remove_prefix(number);
  return is_curve(word) || kind_named(take_letters(cell)) || take_position(cell);
}

std::optional<std::string> add_binary_shape(Geometry& geometry, std::size_t row,
                                            std::string_view wkb) {
  return wkb.empty() ? std::nullopt : WkbReader(geometry, row, wkb).read();
}

std::optional<std::string> add_written_shape(Geometry& geometry, std::size_t row,
                                             std::string_view cell) {
  cell = formats::trim(cell);
  if (is_hexadecimal_wkb(cell)) {
    std::string bytes;
    for (std::size_t at = 0; at < cell.size(); at += 2) {
      unsigned char byte = 0;
      std::from_chars(cell.data() + at, cell.data() + at + 2, byte, 16);
      bytes += static_cast<char>(byte);
    }
    return add_binary_shape(geometry, row, bytes);
  }
  if (const auto srid = formats::to_count(take_srid(cell)); srid > 0U) {
    geometry.crs = fmt::format("EPSG:{}", *srid);
  }
  return add_wkt(geometry, row, cell);
}

void Geometry::add_wkb(std::size_t row, std::string_view wkb) {
  if (const auto fault = add_binary_shape(*this, row, wkb)) {
    throw Error(fmt::format("the geometry of row {}: {}", row, *fault));
  }
}

PartCursor::Range PartCursor::parts_of(std::size_t row) {
  const std::vector<Geometry::Part>& parts = geometry_->parts;
  while (at_ < parts.size() && parts[at_].row < row) ++at_;
  std::size_t last = at_;
  while (last < parts.size() && parts[last].row == row) ++last;
  return {at_, last};
}

std::vector<Point> PartCursor::line_of(std::size_t row) {
  std::vector<Point> line;
  for (auto [part, last] = parts_of(row); part < last; ++part) {
    if (geometry_->parts[part].kind != PartKind::line) continue;
    const std::span<const Point> points = geometry_->shapes[part];
    line.insert(line.end(), points.begin(), points.end());
  }
  return line;
}

}  // namespace bridgeless
