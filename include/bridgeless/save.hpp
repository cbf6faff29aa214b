// Results in the format that a file's extension names: CSV, TSV, an edge list, JSON, GeoJSON,
// GraphML, GeoPackage, Shapefile, FlatGeobuf, KML or XLSX. An unknown extension means CSV.
#pragma once

#include <span>
#include <string>

#include "bridgeless/output_file.hpp"
#include "bridgeless/table.hpp"

namespace bridgeless {

/// Call before the work. Throws `Error` if `path` names a known format that is not written, or one
/// that needs coordinates or GDAL where there are none, or a file with layers or sheets that would
/// be lost if the table called `table` were written to it.
void check_output_format(const std::string& path, const Network& network, Notes& notes,
                         const std::string& table = "links");

/// `read_links` and `read_plan` read this back. The caller commits the file.
void save_links(OutputFile& file, const Network& network, std::span<const Link> links,
                const LinkDetails& details = {});
/// Any table. Its lines are written where the format has geometry; GraphML and edge lists take the
/// first two columns as the ends.
void save_table(OutputFile& file, const DataTable& table, const Network& network);

}  // namespace bridgeless
