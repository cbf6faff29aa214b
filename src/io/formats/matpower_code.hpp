// A MATPOWER case is a MATLAB program. It is never run: this finds its two matrices, and makes sure
// that no other statement can change which buses there are or what joins them.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "io/text.hpp"

namespace bridgeless::formats {

/// The columns that decide the topology, from 1 as in MATPOWER's manual.
namespace matpower_column {
inline constexpr std::size_t bus_number = 1, bus_type = 2;
inline constexpr std::size_t from_bus = 1, to_bus = 2, status = 11;
inline constexpr std::size_t generator_bus = 1, output = 2, generator_status = 8, capacity = 9;
}  // namespace matpower_column

/// The content with comments and continuations blanked and strings filled with '_'. Every byte
/// keeps its offset.
std::string strip_matlab(std::string_view content);

/// What stands between the brackets of each matrix, as parts of the stripped code.
struct CaseMatrices {
  std::string_view bus;
  std::string_view branch;
  /// Empty if it is not written out.
  std::string_view generators;
  bool has_dc_lines = false;
};

CaseMatrices find_case_matrices(const Text& text, std::string_view code);

using MatrixRow = std::vector<std::string_view>;
/// Calls `visit` with the elements of each row of such a matrix.
void each_matrix_row(std::string_view matrix, const std::function<void(const MatrixRow&)>& visit);

}  // namespace bridgeless::formats
