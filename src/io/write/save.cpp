#include "bridgeless/save.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "bridgeless/error.hpp"
#include "io/formats/scan.hpp"
#include "io/gis/crs.hpp"
#include "io/text.hpp"
#include "io/write/tables.hpp"

namespace bridgeless {
namespace {

using formats::is_one_of;

enum class LinkFormat { csv, tsv, edge_list, json, geojson };

bool is_written_by_gdal(std::string_view extension) {
  return is_one_of(extension, {"gpkg", "shp", "fgb", "kml", "kmz", "xlsx"});
}

/// Nothing for GraphML and for what GDAL writes.
std::optional<LinkFormat> text_format_of(const std::string& path) {
  const std::string extension = extension_of(path);
  if (extension == "tsv") return LinkFormat::tsv;
  if (extension == "json") return LinkFormat::json;
  if (extension == "geojson") return LinkFormat::geojson;
  if (is_one_of(extension, {"txt", "edges", "edgelist"})) return LinkFormat::edge_list;
  if (extension == "graphml" || is_written_by_gdal(extension)) return std::nullopt;
  const bool known = is_one_of(
      extension,
      {"gml",     "graph",      "metis",    "inp",  "m",   "gr",      "dimacs",   "tntp",   "mtx",
       "gexf",    "dot",        "gv",       "dss",  "raw", "osm",     "pbf",      "tsp",    "xls",
       "xlsm",    "ods",        "zip",      "dxf",  "dwg", "gdb",     "mif",      "gpx",    "dbf",
       "shx",     "prj",        "xml",      "html", "htm", "pdf",     "png",      "jpg",    "svg",
       "docx",    "mat",        "nc",       "h5",   "pkl", "parquet", "topojson", "sqlite", "yaml",
       "feather", "geoparquet", "geojsonl", "jsonl"});
  if (!known) return LinkFormat::csv;
  throw Error(
      fmt::format("{}: .{} files are not written; use .csv, .tsv, .txt, .json, .geojson, .graphml, "
                  ".gpkg, .shp, "
                  ".fgb, .kml, .kmz or .xlsx",
                  printable(path), extension));
}

void write_text_table(const Sink& sink, const DataTable& table, LinkFormat format,
                      bool with_lines) {
  using enum LinkFormat;
  if (format == geojson) return write_geojson(sink, table);
  if (format == json) return write_json_rows(sink, table, with_lines);
  write_delimited(sink, table, format == csv ? ',' : format == tsv ? '\t' : ' ', with_lines);
}

void save_any_table(OutputFile& file, const DataTable& table, const Network& network,
                    bool with_lines) {
  Notes unread;
  check_output_format(file.path(), network, unread, table.name);
  if (const std::optional<LinkFormat> format = text_format_of(file.path())) {
    write_text_table(file.sink(), table, *format, with_lines);
  } else if (extension_of(file.path()) == "graphml") {
    write_graphml(file.sink(), table, network);
  } else {
    write_gis_file(file, table);
  }
}

}  // namespace

void check_output_format(const std::string& path, const Network& network, Notes& notes,
                         const std::string& table) {
  const auto fail = [&](std::string_view cause) {
    throw Error(fmt::format("{}: {}", printable(path), cause));
  };
  const std::string extension = extension_of(path);
  const bool geojson = text_format_of(path) == LinkFormat::geojson;
  if (!geojson && !is_written_by_gdal(extension)) return;
  if (extension != "xlsx" && network.positions.empty()) {
    fail(fmt::format("{} needs coordinates, and the network has none; add --nodes",
                     geojson ? "GeoJSON" : "a GIS file"));
  }
  if (extension == "shp" && lowercase(path).ends_with(".gz")) fail("a Shapefile cannot be gzipped");
  if (!geojson) check_gis_output(path, table);
  if (extension == "xlsx" || !crs_of(network).empty()) return;
  if (extension.starts_with("km")) {
    fail(
        "KML needs longitude and latitude, and the network's file names no coordinate system to "
        "get them from; write .gpkg");
  }
  notes.push_back(fmt::format(
      "{}: the coordinates are the network's own; give the layer their reference system in a GIS",
      printable(path)));
}

void save_table(OutputFile& file, const DataTable& table, const Network& network) {
  const Shapes& shapes = table.geometry.shapes;
  // A bridge that is drawn straight need not end on its nodes.
  const bool drawn =
      (table.name == "bridges" || table.name == "outages") && !network.edge_shapes.empty();
  save_any_table(file, table, network, drawn || shapes.points().size() > 2 * shapes.size());
}

void save_links(OutputFile& file, const Network& network, std::span<const Link> links,
                const LinkDetails& details) {
  save_any_table(file, links_table(network, links, details), network, !details.shapes.empty());
}

}  // namespace bridgeless
