#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cstdint>

#include "bridgeless/error.hpp"
#include "engine/gdal.hpp"
#include "io/gis/crs.hpp"
#include "io/gis/geometry.hpp"
#include "io/gis/gis_file.hpp"
#include "io/text.hpp"
#include "io/write/tables.hpp"

namespace bridgeless {
namespace {

std::string lines_as_wkb(const Geometry& geometry, PartCursor::Range parts, bool multi) {
  std::string wkb;
  const auto put = [&](std::uint64_t value, int size) {
    for (int at = 0; at < size; ++at) wkb += static_cast<char>(value >> (8 * at));
  };
  const auto open = [&](std::uint64_t type, std::size_t count) {
    put(1, 1);  // little-endian
    put(type, 4);
    put(count, 4);
  };
  if (multi && parts.first < parts.last) open(5, parts.last - parts.first);
  for (std::size_t part = parts.first; part < parts.last; ++part) {
    open(2, geometry.shapes[part].size());
    for (const Point point : geometry.shapes[part]) {
      put(std::bit_cast<std::uint64_t>(point.x), 8);
      put(std::bit_cast<std::uint64_t>(point.y), 8);
    }
  }
  return wkb;
}

/// In degrees, and with the name that a map shows for each line.
DataTable table_for_kml(DataTable table, const std::string& path) {
  reproject(table.geometry.shapes.points(), table.geometry.crs, std::string(wgs84), path);
  table.geometry.crs = wgs84;
  for (Column& column : table.columns) {
    if (column.name == "id") column.name = "edge_id";  // A placemark has an id of its own.
  }
  if (table.columns.size() < 2 || find_attribute(table.columns, "name") != nullptr) return table;
  Texts names;
  for (std::size_t row = 0, rows = table.row_count(); row < rows; ++row) {
    names.push_back(printable(table.columns[0].text(row) + " - " + table.columns[1].text(row)));
  }
  table.columns.push_back({"Name", std::move(names)});
  return table;
}

void write_through_gdal(OutputFile& file, const DataTable& table, const std::string& extension) {
  const auto& parts = table.geometry.parts;
  const bool multi = std::ranges::adjacent_find(parts, {}, &Geometry::Part::row) != parts.end();
  const gdal::MemoryFolder folder;
  PartCursor cursor(table.geometry);
  gdal::write_layer(folder.path("out." + extension), table, multi, [&](std::size_t row) {
    return lines_as_wkb(table.geometry, cursor.parts_of(row), multi);
  });
  file.write(folder.content("out." + extension));
  if (extension != "shp") return;
  // The last three are indexes, which would be those of the file that this one replaces.
  for (const std::string part : {"shx", "dbf", "prj", "cpg", "qix", "sbn", "sbx"}) {
    OutputFile& companion = file.companion(part);
    if (const std::string_view bytes = folder.content("out." + part); !bytes.empty())
      companion.write(bytes);
  }
}

}  // namespace

void write_gis_file(OutputFile& file, const DataTable& table) {
  require_gdal(file.path());
  const std::string extension = extension_of(file.path());
  try {
    extension.starts_with("km")
        ? write_through_gdal(file, table_for_kml(table, file.path()), extension)
        : write_through_gdal(file, table, extension);
  } catch (const gdal::Failure& failure) {
    throw Error(fmt::format("{}: cannot be written: {}", printable(file.path()),
                            printable(failure.what())));
  }
}

}  // namespace bridgeless
