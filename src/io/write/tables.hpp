// A table of results, with or without lines, in each format that holds one.
#pragma once

#include <cstddef>

#include "bridgeless/outage_list.hpp"
#include "bridgeless/output_file.hpp"
#include "bridgeless/table.hpp"

namespace bridgeless {

/// It starts with the columns of a table of bridges, for each outage's first edge.
DataTable outages_table(const Network& network, const Exposure& exposure, const OutageList& list,
                        std::size_t cell_bytes);

/// `with_lines` adds a column of well-known text. Between blanks there is no header, and only the
/// first three columns.
void write_delimited(const Sink& sink, const DataTable& table, char delimiter, bool with_lines);
/// An object with a list under the table's name.
void write_json_rows(const Sink& sink, const DataTable& table, bool with_lines);
void write_geojson(const Sink& sink, const DataTable& table);
/// With "\xNN" for the bytes that XML cannot hold, as in a table.
std::string xml_safe(std::string_view text);
/// The first two columns name nodes of `network`.
void write_graphml(const Sink& sink, const DataTable& table, const Network& network);
/// Throws `Error` if GDAL is missing, or if a layer or sheet of the file would be lost in writing
/// the table called `table` to it.
void check_gis_output(const std::string& path, const std::string& table);
/// In the format of the file's extension, through GDAL. A GeoPackage keeps its other layers.
void write_gis_file(OutputFile& file, const DataTable& table);

}  // namespace bridgeless
