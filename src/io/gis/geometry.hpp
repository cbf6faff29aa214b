// Shapes as well-known text (OGC Simple Features), and what readers ask of a `Geometry`.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "bridgeless/table.hpp"

namespace bridgeless {

void add_part(Geometry& geometry, std::size_t row, Geometry::Kind kind,
              std::span<const Point> points);
bool has_part(const Geometry& geometry, Geometry::Kind kind);

/// Whether a cell starts as well-known text does, or is well-known binary in hexadecimal.
bool looks_like_shape(std::string_view cell);
/// Adds the parts of such a cell, and takes its SRID as the system. Returns what is wrong with it.
std::optional<std::string> add_written_shape(Geometry& geometry, std::size_t row,
                                             std::string_view cell);
/// The same for `Geometry::add_wkb`, which throws.
std::optional<std::string> add_binary_shape(Geometry& geometry, std::size_t row,
                                            std::string_view wkb);

/// Walks through the parts of a geometry, for rows that never decrease.
class PartCursor {
 public:
  explicit PartCursor(const Geometry& geometry) : geometry_(&geometry) {}

  struct Range {
    std::size_t first = 0, last = 0;
  };
  /// The parts from `first` up to `last`.
  Range parts_of(std::size_t row);
  /// The row's lines, one after the other.
  std::vector<Point> line_of(std::size_t row);

 private:
  const Geometry* geometry_;
  std::size_t at_ = 0;
};

}  // namespace bridgeless
