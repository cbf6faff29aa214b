// The rows of an EPANET input file: [SECTIONS] of them, in any order, with ';' before a comment.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "bridgeless/names.hpp"

namespace bridgeless::formats {

enum class Section {
  junctions,
  reservoirs,
  tanks,
  pipes,
  pumps,
  valves,
  demands,
  options,
  times,
  patterns,
  curves,
  controls,
  vertices,
  tags,
  status,
  coordinates,
  backdrop,
  conduits,
  end,
  unused,
  unknown
};

/// The section that a row opens, if it does.
std::optional<Section> section_opened_by(std::string_view row);
/// Removes a line from `rest`, and returns it without its comment and the blanks around it.
std::string_view take_epanet_row(std::string_view& rest);
/// Removes a word, or several in double quotes.
std::string_view take_epanet_field(std::string_view& row);

/// A row of [STATUS]: for one link, or for a range of ids if `last` is not empty.
struct StatusRow {
  std::string_view first, last, setting;
};
/// By link: the setting of the last row that names it, or empty. O((links + rows) log links).
std::vector<std::string_view> last_settings(const std::vector<StatusRow>& rows, const Names& links);

}  // namespace bridgeless::formats
