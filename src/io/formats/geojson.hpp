// GeoJSON as a table of features.
#pragma once

#include <cstddef>
#include <string_view>

#include "bridgeless/table.hpp"
#include "io/attributes.hpp"
#include "io/formats/json.hpp"

namespace bridgeless::formats {

/// A row per feature. Polygons are only read `with_polygons`.
DataTable read_features(const Text& text, const ReadOptions& options, bool with_polygons = false);

/// An object stands for the node that it describes, as in the Open Fibre Data Standard: its id goes
/// to the column `name`, and its name and location to `name` with "_name", "_x" and "_y".
void set_property(SparseColumns& columns, std::size_t row, std::string_view name, Json value);

}  // namespace bridgeless::formats
