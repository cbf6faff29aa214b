// A workbook's sheets, which are read by the rules for text tables.
#pragma once

#include <string>
#include <vector>

#include "bridgeless/read.hpp"
#include "engine/gdal.hpp"

namespace bridgeless {

/// With tabs between its cells.
std::string sheet_text(const gdal::Layer& sheet);

/// The rows of several sheets of edges as one table, whose ends are named as in the first.
std::vector<Column> join_sheets(const std::vector<const gdal::Layer*>& sheets,
                                const std::string& file, const ReadOptions& options, Notes& notes);

}  // namespace bridgeless
