// What the names of columns and attributes mean, alike in every format.
#pragma once

#include <array>
#include <cstddef>
#include <string_view>

#include "bridgeless/column.hpp"

namespace bridgeless {

/// Room for any number as text.
using CellBuffer = std::array<char, 32>;
/// As `Column::text`, in the column itself or in `buffer`.
std::string_view cell_text(const Column& column, std::size_t row, CellBuffer& buffer);

/// "length", "demand", "voltage" or "kind" for a usual spelling of it; otherwise empty.
std::string_view standard_attribute(std::string_view name);

}  // namespace bridgeless
