#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cstdint>
#include <filesystem>
#include <utility>

#include "bridgeless/error.hpp"
#include "engine/gdal.hpp"
#include "io/formats/scan.hpp"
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

/// The bytes of the file that `path` replaces, if that could hold layers; otherwise empty.
std::string layered_file(const std::string& path) {
  std::error_code absent;
  if (!may_hold_layers(path) || !std::filesystem::is_regular_file(path, absent)) return "";
  std::string bytes = Text::load_bytes(path);
  const bool text = gis_extension(path, bytes).empty() && bytes.find('\0') == std::string::npos;
  return text ? "" : bytes;
}

/// The names of a layer's columns, or nothing if it has no row.
std::optional<std::vector<std::string>> header_of(const gdal::Layer& layer, bool sheet) {
  std::optional<std::vector<std::string>> header;
  layer.for_each_feature([&](std::span<const std::string> cells, std::string_view) {
    header = sheet ? std::vector(cells.begin(), cells.end()) : layer.fields();
    return false;
  });
  return header;
}

/// Throws unless all that is not ours can be kept. GDAL would rewrite a workbook or KML, and lose
/// its formulas and styles.
void check_layers(const std::string& path, const GisFile& file, const std::string& table) {
  const bool package = extension_of(path) == "gpkg", alone = file.layers().size() == 1;
  for (const gdal::Layer& layer : file.layers()) {
    if (package && (lowercase(layer.name()) != table || layer.is_marked())) continue;
    const auto header = header_of(layer, file.has_sheets());
    // A sheet with no cell may hold a chart. A KMZ has an empty layer that leads to the others.
    if (!header && (alone || file.is_kml())) continue;
    // Only a GeoPackage takes a mark, and release 0.1.0 set none.
    const auto has = [&](const char* name) {
      return header && std::ranges::count(*header, name) > 0;
    };
    const bool like_ours = table == "curve" ? has("cost") : has("source") && has("target");
    if (layer.name() == table && like_ours && (alone || !package)) continue;
    throw Error(fmt::format("{}: its {} {} would be lost; choose another name, or delete the file",
                            printable(path), file.has_sheets() ? "sheet" : "layer",
                            quote(layer.name())));
  }
}

/// So that a table's reader gives it back: that trims blanks, and unfolds what looks like JSON.
std::string stored_text(std::string_view text, bool xml) {
  std::string stored = xml ? xml_safe(text) : std::string(text);
  const auto escape = [&](std::size_t at, std::size_t size = 1) {
    std::string escaped;
    for (const unsigned char byte : stored.substr(at, size))
      escaped += fmt::format("\\x{:02x}", byte);
    stored.replace(at, size, escaped);
  };
  // libkml wraps text in a CDATA section, and does not look for the marks of one in it.
  for (const std::string_view mark : {"]]>", "<![CDATA["}) {
    for (std::size_t at = 0; xml && (at = stored.find(mark, at)) != std::string::npos;) escape(at);
  }
  if (stored.starts_with("{\"") || stored.starts_with("{ \"")) escape(0);
  for (const std::string_view blank : {" ", "\t", "\n", "\r", "\u00a0", "\ufeff", "\u200b"}) {
    if (stored.starts_with(blank)) escape(0, blank.size());
    if (stored.ends_with(blank)) escape(stored.size() - blank.size(), blank.size());
  }
  return stored;
}

void write_through_gdal(OutputFile& file, DataTable table, const std::string& extension) {
  for (Column& column : table.columns) {
    const Texts* const texts = std::get_if<Texts>(&column.values);
    if (texts == nullptr) continue;
    Texts stored;
    for (std::size_t row = 0; row < texts->size(); ++row) {
      stored.push_back(
          stored_text((*texts)[row], extension.starts_with("km") || extension == "xlsx"));
    }
    column.values = std::move(stored);
  }
  const auto& parts = table.geometry.parts;
  const bool multi = std::ranges::adjacent_find(parts, {}, &Geometry::Part::row) != parts.end();
  const gdal::MemoryFolder folder;
  if (std::string old = extension == "gpkg" ? layered_file(file.path()) : ""; old.size() > 19) {
    old[18] = old[19] = 1;  // SQLite's write-ahead log, which is empty, cannot be kept in memory.
    folder.add_copy("out.gpkg", old);
  }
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

void check_gis_output(const std::string& path, const std::string& table) {
  require_gdal(path);
  std::string bytes = layered_file(path);
  if (bytes.empty()) return;
  std::error_code absent;
  for (const char* log : {"-wal", "-journal"}) {
    if (!std::filesystem::exists(std::filesystem::canonical(path, absent).string() + log, absent))
      continue;
    throw Error(fmt::format(
        "{}: is open in another program; close it there, or choose another name", printable(path)));
  }
  try {
    check_layers(path, GisFile(path, std::move(bytes), ""), table);
  } catch (const gdal::Failure& failure) {
    throw Error(
        fmt::format("{}: cannot be read, so what it holds would be lost; choose another name, or "
                    "delete the file: {}",
                    printable(path), printable(failure.what())));
  }
}

void write_gis_file(OutputFile& file, const DataTable& table) {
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
