// A table of results, with or without lines, in each format that holds one.
#pragma once

#include <cstddef>

#include "bridgeless/output_file.hpp"
#include "bridgeless/table.hpp"

namespace bridgeless {

/// `with_lines` adds a column of well-known text. Between blanks there is no header, and only the
/// first three columns.
void write_delimited(const Sink& sink, const DataTable& table, char delimiter, bool with_lines);
/// An object with a list under the table's name.
void write_json_rows(const Sink& sink, const DataTable& table, bool with_lines);
void write_geojson(const Sink& sink, const DataTable& table);
/// The first two columns name nodes of `network`.
void write_graphml(const Sink& sink, const DataTable& table, const Network& network);
/// In the format of the file's extension, through GDAL.
void write_gis_file(OutputFile& file, const DataTable& table);

}  // namespace bridgeless
