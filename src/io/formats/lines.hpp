// From drawn lines to a network. Every end of a line is a node, and so is an inner vertex on which
// a line ends. Nothing else joins lines: where they only cross, one may well pass over the other.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "io/formats.hpp"

namespace bridgeless::formats {

/// A point that may give its name to the node on which it lies.
struct Marker {
  Point position;
  std::string name;
  std::string id;  // serves where the name is missing or repeated
};

struct Drawing {
  /// Line i runs over the vertices from `starts[i]` up to `starts[i + 1]`: two or more.
  std::vector<Point> vertices;
  std::vector<std::uint32_t> starts = {0};
  std::vector<Marker> markers;
  Coordinates coordinates = Coordinates::geographic;
  /// As drawn, which is `stretch` times the true distance.
  double snap = 0;
  double stretch = 1;

  std::size_t line_count() const { return starts.size() - 1; }
};

/// The first and last vertex of the stretch of a line that makes one edge.
struct Stretch {
  std::uint32_t first, last;
};

struct JoinedLines {
  /// Each edge has its shape.
  ParsedNetwork parsed;
  /// By edge, its line; by node, the first marker that lies on it, or none.
  std::vector<std::uint32_t> lines, markers;
};

/// O(n log n) in the number of vertices.
JoinedLines join_lines(const Drawing& drawing);

/// Gives a line a vertex wherever the end of a line lies on it between two vertices.
void split_lines_at_ends(Drawing& drawing);

/// Names the nodes, which have their positions, after markers or else after where they are.
/// Returns their markers.
std::vector<std::uint32_t> name_nodes(const Drawing& drawing, ParsedNetwork& parsed);
/// Adds a new node that is named after its position.
NodeId add_position_name(Names& names, Point position, Coordinates coordinates);
/// A name for a position, such as "13.405E_52.52N" or "x1200_y-35.5".
std::string position_name(Point position, Coordinates coordinates);

/// Notes the nodes that lie just off a line that they do not join. `stretches` goes by edge.
void note_near_misses(const Drawing& drawing, const std::vector<Stretch>& stretches,
                      ParsedNetwork& parsed);

}  // namespace bridgeless::formats
