#include "io/formats/lines.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>
#include <utility>

#include "geometry/box_tree.hpp"
#include "graph/ids.hpp"
#include "io/formats/scan.hpp"

namespace bridgeless::formats {
namespace {

class LineJoiner {
 public:
  explicit LineJoiner(const Drawing& drawing)
      : drawing_(drawing),
        is_end_(drawing.vertices.size()),
        node_at_(drawing.vertices.size(), none) {
    for (std::size_t line = 0; line < drawing.line_count(); ++line) {
      is_end_[drawing.starts[line]] = is_end_[drawing.starts[line + 1] - 1] = true;
    }
  }

  JoinedLines join() {
    find_nodes();
    number_nodes_in_file_order();
    std::vector<std::uint32_t> markers = name_nodes(drawing_, parsed_);
    for (std::size_t line = 0; line < drawing_.line_count(); ++line) cut_into_edges(line);
    note_shared_vertices();
    note_shrunk_lines();
    note_near_misses(drawing_, stretches_, parsed_);
    parsed_.coordinates = drawing_.coordinates;
    return {std::move(parsed_), std::move(lines_), std::move(markers)};
  }

 private:
  BoxTree index_of(bool ends) const {
    std::vector<BoxTree::Item> items;
    items.reserve(static_cast<std::size_t>(std::count(is_end_.begin(), is_end_.end(), ends)));
    for (std::uint32_t v = 0; v < is_end_.size(); ++v) {
      if (is_end_[v] == ends) items.push_back({{drawing_.vertices[v], drawing_.vertices[v]}, v});
    }
    return BoxTree(std::move(items));
  }

  /// A node is a set of vertices that chains of snaps connect, each snap with an end in it. It lies
  /// at the least of its ends, so that the order of the features does not matter.
  void find_nodes() {
    BoxTree ends = index_of(true);
    BoxTree inner = index_of(false);
    std::vector<Point>& positions = parsed_.network.positions;
    std::vector<std::uint32_t> pending;
    for (const auto& [box, seed, taken] : ends.items()) {
      if (taken) continue;
      const auto node = static_cast<NodeId>(positions.size());
      Point& position = positions.emplace_back(drawing_.vertices[seed]);
      for (pending = {seed}; !pending.empty();) {
        const std::uint32_t v = pending.back();
        pending.pop_back();
        const Point here = drawing_.vertices[v];
        const auto reach = [&](std::uint32_t found) {
          node_at_[found] = node;
          const Point there = drawing_.vertices[found];
          // An end's search has already found all that another from the same spot could.
          if (!is_end_[v] || there.x != here.x || there.y != here.y) pending.push_back(found);
        };
        const LocalMap map(here, drawing_.coordinates);
        ends.take(map, drawing_.snap, reach);
        if (!is_end_[v]) continue;
        inner.take(map, drawing_.snap, reach);
        if (std::tie(here.x, here.y) < std::tie(position.x, position.y)) position = here;
      }
    }
  }

  void number_nodes_in_file_order() {
    const std::vector<Point> found = std::exchange(parsed_.network.positions, {});
    std::vector<NodeId> number(found.size(), none);
    for (std::size_t v = 0; v < node_at_.size(); ++v) {
      if (!is_end_[v] || number[node_at_[v]] != none) continue;
      number[node_at_[v]] = static_cast<NodeId>(parsed_.network.positions.size());
      parsed_.network.positions.push_back(found[node_at_[v]]);
    }
    for (NodeId& node : node_at_) {
      if (node != none) node = number[node];
    }
  }

  /// Successive vertices in one node make no edge, unless they are the whole line.
  void cut_into_edges(std::size_t line) {
    const std::uint32_t first = drawing_.starts[line];
    const std::uint32_t last = drawing_.starts[line + 1] - 1;
    const std::size_t before = stretches_.size();
    const auto add_edge = [&](std::uint32_t from, std::uint32_t to) {
      stretches_.push_back({from, to});
      lines_.push_back(static_cast<std::uint32_t>(line));
      parsed_.network.edge_shapes.push_back({&drawing_.vertices[from], to - from + 1});
      parsed_.network.edges.push_back({node_at_[from], node_at_[to]});
    };
    for (std::uint32_t from = first, v = first + 1; v <= last; ++v) {
      if (node_at_[v] == none) continue;
      if (v > from + 1 || node_at_[v] != node_at_[from]) add_edge(from, v);
      from = v;
    }
    if (stretches_.size() == before) add_edge(first, last);
  }

  /// With too wide a snap, a branch shrinks to a node and its bridge is gone.
  void note_shrunk_lines() {
    Examples shrunk;
    for (const auto [first, last] : stretches_) {
      const Point from = drawing_.vertices[first];
      const Point to = drawing_.vertices[last];
      const bool is_point = from.x == to.x && from.y == to.y;
      if (last == first + 1 && node_at_[first] == node_at_[last] && !is_point) {
        shrunk.add(parsed_.network.names[node_at_[first]]);
      }
    }
    if (shrunk.count() == 0) return;
    parsed_.notes.push_back(fmt::format("--snap shrinks {} to a node: {}",
                                        counted(shrunk.count(), "line", "lines"), shrunk.list()));
  }

  void note_shared_vertices() {
    std::vector<std::tuple<double, double, std::size_t>> free;
    for (std::size_t line = 0; line < drawing_.line_count(); ++line) {
      for (std::uint32_t v = drawing_.starts[line]; v < drawing_.starts[line + 1]; ++v) {
        const auto [x, y] = drawing_.vertices[v];
        if (node_at_[v] == none) free.emplace_back(x, y, line);
      }
    }
    std::sort(free.begin(), free.end());
    Examples shared;
    for (std::size_t i = 0, next = 0; i < free.size(); i = next) {
      const auto [x, y, line] = free[i];
      while (next < free.size() && std::get<0>(free[next]) == x && std::get<1>(free[next]) == y) {
        ++next;
      }
      if (std::get<2>(free[next - 1]) == line) continue;
      shared.add(position_name({x, y}, drawing_.coordinates));
    }
    if (shared.count() == 0) return;
    parsed_.notes.push_back(fmt::format(
        "lines share {} where none of them ends, and are not joined there: {}; if they do meet, "
        "split one of them at that vertex",
        counted(shared.count(), "inner vertex", "inner vertices"), shared.list()));
  }

  const Drawing& drawing_;
  std::vector<bool> is_end_;     // by vertex
  std::vector<NodeId> node_at_;  // by vertex, or none
  std::vector<Stretch> stretches_;
  std::vector<std::uint32_t> lines_;  // by edge
  ParsedNetwork parsed_;
};

}  // namespace

JoinedLines join_lines(const Drawing& drawing) { return LineJoiner(drawing).join(); }

}  // namespace bridgeless::formats
