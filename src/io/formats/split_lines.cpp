#include <algorithm>
#include <tuple>
#include <utility>

#include "geometry/box_tree.hpp"
#include "io/formats/lines.hpp"

namespace bridgeless::formats {

void split_lines_at_ends(Drawing& drawing) {
  // Long lines in all directions defeat any tree of boxes. This keeps the search linear even then.
  constexpr std::size_t search_budget = 2000, most_lines_through_an_end = 16;
  const std::vector<Point>& vertices = drawing.vertices;
  std::vector<BoxTree::Item> items;
  std::vector<std::pair<double, double>> ends;
  for (std::size_t line = 0; line < drawing.line_count(); ++line) {
    const std::uint32_t first = drawing.starts[line], last = drawing.starts[line + 1] - 1;
    for (const std::uint32_t v : {first, last}) ends.emplace_back(vertices[v].x, vertices[v].y);
    for (std::uint32_t v = first; v < last; ++v) {
      items.push_back({Box::around(vertices[v], vertices[v + 1]), v});
    }
  }
  std::ranges::sort(ends);
  ends.erase(std::unique(ends.begin(), ends.end()), ends.end());
  const BoxTree segments(std::move(items));

  struct Cut {
    std::uint32_t after;
    double distance;
    Point point;
  };
  std::vector<Cut> cuts;
  for (const auto& [x, y] : ends) {
    const Point end{x, y};
    const LocalMap map(end, drawing.coordinates);
    const std::size_t most = cuts.size() + most_lines_through_an_end;
    segments.find(map, drawing.snap, search_budget, [&](std::uint32_t v) {
      const double along = map.distance(vertices[v]);
      if (std::min(along, map.distance(vertices[v + 1])) <= drawing.snap) return;
      if (cuts.size() == most || map.distance(vertices[v], vertices[v + 1]) > drawing.snap) return;
      cuts.push_back({v, along, end});
    });
  }
  std::ranges::stable_sort(cuts, {},
                           [](const Cut& cut) { return std::pair(cut.after, cut.distance); });

  std::vector<Point> split;
  split.reserve(vertices.size() + cuts.size());
  auto cut = cuts.begin();
  for (std::uint32_t v = 0, line = 1; v < vertices.size(); ++v) {
    split.push_back(vertices[v]);
    for (; cut != cuts.end() && cut->after == v; ++cut) split.push_back(cut->point);
    if (v + 1 == drawing.starts[line])
      drawing.starts[line++] = static_cast<std::uint32_t>(split.size());
  }
  drawing.vertices = std::move(split);
}

}  // namespace bridgeless::formats
