#include "io/formats/node_positions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <string>

#include "io/gis/crs.hpp"

namespace bridgeless::formats {

std::optional<PositionField> position_field(std::string_view attribute) {
  using Part = PositionField::Part;
  if (is_one_of(attribute, {"lon", "lng", "long", "longitude"})) {
    return {{Spelling::degrees, Part::x}};
  }
  if (is_one_of(attribute, {"lat", "latitude"})) return {{Spelling::degrees, Part::y}};
  if (is_one_of(attribute, {"x", "x_coord", "xcoord", "pos_x", "easting"})) {
    return {{Spelling::xy, Part::x}};
  }
  if (is_one_of(attribute, {"y", "y_coord", "ycoord", "pos_y", "northing"})) {
    return {{Spelling::xy, Part::y}};
  }
  if (is_one_of(attribute, {"pos", "position", "coordinates", "coords", "coord", "xy"})) {
    return {{Spelling::pair, Part::both}};
  }
  return std::nullopt;
}

void NodePositions::set(NodeId node, PositionField field, double value) {
  if (std::abs(value) > max_coordinate) return unreadable_.add(fmt::format("{}", value));
  auto& points = by_spelling_[static_cast<std::size_t>(field.spelling)];
  if (points.size() <= node) points.resize(node + 1);
  auto& [x, y] = points[node];
  if (field.part == PositionField::Part::x) {
    x = value;
  } else if (field.part == PositionField::Part::y) {
    y = value;
  } else if (std::isnan(y)) {  // a third number is a height
    (std::isnan(x) ? x : y) = value;
  }
}

void NodePositions::set(NodeId node, PositionField field, std::string_view value) {
  value = trim(value);
  if (is_one_of(value, {"", "nan", "na", "none", "null"})) return;
  if (field.part != PositionField::Part::both) {
    // Degrees have no thousands, so only there is a comma sure to be a decimal point.
    const auto number =
        field.spelling == Spelling::degrees ? to_coordinate(value) : to_number(value);
    return number ? set(node, field, *number) : unreadable_.add(value);
  }
  std::string spaced(value.substr(value.starts_with("POINT") ? 5 : 0));
  std::ranges::replace_if(
      spaced, [](char c) { return std::string_view(",()[]!").find(c) != std::string_view::npos; },
      ' ');
  std::string_view rest = spaced;
  std::vector<double> numbers;
  for (auto word = take_word(rest); !word.empty(); word = take_word(rest)) {
    const auto number = to_number(word);
    if (!number || numbers.size() == 3) return unreadable_.add(value);
    numbers.push_back(*number);
  }
  for (const double number : numbers) set(node, field, number);
}

void NodePositions::finish(const std::vector<NodeId>& nodes, ParsedNetwork& parsed) const {
  if (unreadable_.count() > 0) {
    parsed.notes.push_back(fmt::format("ignored {}: {}",
                                       counted(unreadable_.count(), "coordinate that is no number",
                                               "coordinates that are no numbers"),
                                       unreadable_.list()));
  }
  std::array<std::ptrdiff_t, 4> known{};
  for (std::size_t i = 0; i < known.size(); ++i) {
    known[i] = std::ranges::count_if(by_spelling_[i], &Point::known);
  }
  const auto most = std::ranges::max(known);
  if (most == 0) return;
  std::size_t best = 0;
  while (2 * known[best] < most) ++best;

  auto& positions = parsed.network.positions;
  positions.reserve(nodes.size());
  for (const NodeId node : nodes) {
    const bool has = node < by_spelling_[best].size() && by_spelling_[best][node].known();
    positions.push_back(has ? by_spelling_[best][node] : Point());
  }
  if (static_cast<Spelling>(best) == Spelling::drawing) parsed.coordinates = Coordinates::planar;
  if (static_cast<Spelling>(best) == Spelling::degrees)
    parsed.coordinates = Coordinates::geographic;
}

std::optional<Coordinates> coordinates_of_crs(std::string_view crs) {
  return facts_of_crs(crs).coordinates;
}

}  // namespace bridgeless::formats
