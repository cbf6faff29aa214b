#include <fmt/core.h>

#include <array>
#include <charconv>
#include <cmath>
#include <utility>

#include "geometry/box_tree.hpp"
#include "graph/ids.hpp"
#include "io/formats/lines.hpp"
#include "io/formats/scan.hpp"
#include "io/node_names.hpp"

namespace bridgeless::formats {
namespace {

std::string rounded_text(double value, int decimals) {
  std::array<char, 32> digits{};  // enough for `max_coordinate`
  char* const first = digits.data();
  std::string text(
      first,
      std::to_chars(first, first + digits.size(), value, std::chars_format::fixed, decimals).ptr);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') text.pop_back();
  return text == "-0" ? "0" : text;
}

/// For each node, the first marker that lies on it, or none.
std::vector<std::uint32_t> place_markers(const Drawing& drawing, ParsedNetwork& parsed) {
  const std::vector<Point>& positions = parsed.network.positions;
  std::vector<std::uint32_t> marker_at(positions.size(), none);
  if (drawing.markers.empty()) return marker_at;
  std::vector<BoxTree::Item> items;
  items.reserve(drawing.markers.size());
  for (const Marker& marker : drawing.markers) {
    items.push_back({{marker.position, marker.position}, static_cast<std::uint32_t>(items.size())});
  }
  BoxTree markers(std::move(items));
  std::size_t placed = 0;
  for (NodeId node = 0; node < positions.size(); ++node) {
    markers.take(LocalMap(positions[node], drawing.coordinates), drawing.snap,
                 [&](std::uint32_t i) {
                   marker_at[node] = std::min(marker_at[node], i);
                   ++placed;
                 });
  }
  if (placed < drawing.markers.size()) {
    parsed.notes.push_back(
        fmt::format("ignored {} at no end of a line",
                    counted(drawing.markers.size() - placed, "point that is", "points that are")));
  }
  return marker_at;
}

}  // namespace

// No comma, blank or leading sign: the name needs no quoting in any table.
std::string position_name(Point position, Coordinates coordinates) {
  if (coordinates == Coordinates::planar) {
    return fmt::format("x{}_y{}", rounded_text(position.x, 3), rounded_text(position.y, 3));
  }
  return fmt::format("{}{}_{}{}", rounded_text(std::abs(position.x), 7), position.x < 0 ? 'W' : 'E',
                     rounded_text(std::abs(position.y), 7), position.y < 0 ? 'S' : 'N');
}

NodeId add_position_name(Names& names, Point position, Coordinates coordinates) {
  const auto node = static_cast<NodeId>(names.size());
  std::string name = position_name(position, coordinates);
  // Two nodes can round to one name when --snap is very small.
  while (names.add(name) != node) name += fmt::format("_{}", node + 1);
  return node;
}

std::vector<std::uint32_t> name_nodes(const Drawing& drawing, ParsedNetwork& parsed) {
  std::vector<std::uint32_t> marker_at = place_markers(drawing, parsed);
  Names given;
  std::vector<std::size_t> uses;
  Examples repeated;
  for (const std::uint32_t marker : marker_at) {
    if (marker == none || drawing.markers[marker].name.empty()) continue;
    const NodeId name = given.add(drawing.markers[marker].name);
    uses.resize(given.size());
    if (++uses[name] == 2) repeated.add(given[name]);
  }
  if (repeated.count() > 0) {
    parsed.notes.push_back(fmt::format(
        "points that share a name go by their id or position instead: {}", repeated.list()));
  }

  Names& names = parsed.network.names;
  for (NodeId node = 0; node < marker_at.size(); ++node) {
    const auto claim = [&](std::string_view name) {
      return !name.empty() && names.add(name) == node;
    };
    if (marker_at[node] != none) {
      const Marker& marker = drawing.markers[marker_at[node]];
      if (!marker.name.empty() && uses[*given.find(marker.name)] == 1 && claim(marker.name))
        continue;
      if (!given.find(marker.id) && claim(marker.id)) continue;
    }
    add_position_name(names, parsed.network.positions[node], drawing.coordinates);
  }
  for (NodeId node = 0; node < marker_at.size(); ++node) {
    if (marker_at[node] != none)
      set_caption(parsed.network, node, drawing.markers[marker_at[node]].name);
  }
  return marker_at;
}

}  // namespace bridgeless::formats
