#include "geometry/stretches.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "graph/buckets.hpp"

namespace bridgeless {

SharedRoutes::SharedRoutes(const Network& network, double within, bool copies_apart)
    : network_(network), within_(within), segments_(network) {
  const auto ends = [&](std::uint32_t edge) {
    return std::minmax(network.edges[edge].source, network.edges[edge].target);
  };
  // A line on standby does not fail.
  const auto is_live = [&](std::uint32_t edge) {
    return network.closed.empty() || !network.closed[edge];
  };
  for (const std::uint32_t edge : segments_.edges_by_place()) {
    if (!is_live(edge)) continue;
    for (const EdgeSegments::Run& run : segments_.beside(segments_.line(edge), within)) {
      if (run.edge == edge || !is_live(run.edge) || (copies_apart && ends(edge) == ends(run.edge)))
        continue;
      company_.push_back({run, edge});
    }
  }
}

void SharedRoutes::add_link(const Link& link, std::span<const Point> shape) {
  const std::array ends = {network_.positions[link.source], network_.positions[link.target]};
  const auto line = static_cast<std::uint32_t>(network_.edges.size() + links_.size());
  const std::vector<EdgeSegments::Run> runs =
      segments_.beside(shape.empty() ? ends : shape, within_);
  for (const EdgeSegments::Run& run : runs) company_.push_back({run, line});
  if (!runs.empty()) links_.push_back(link);
}

std::vector<Stretch> SharedRoutes::stretches(const Alternatives& alternatives) const {
  struct Change {
    double along = 0;
    bool joins = false;
    std::uint32_t line = 0;
    auto operator<=>(const Change&) const = default;
  };
  const std::size_t edges = network_.edges.size();
  Buckets<Change> changes(edges, [&](const auto& put) {
    for (const auto& [run, line] : company_) {
      put(run.edge, {run.from, true, line});
      put(run.edge, {run.to, false, line});
    }
  });
  std::vector<Stretch> found;
  std::map<std::set<std::uint32_t>, std::size_t> by_lines;
  const auto add = [&](const std::set<std::uint32_t>& lines, std::uint32_t edge, double share) {
    const auto [place, is_new] = by_lines.try_emplace(lines, found.size());
    if (is_new) {
      Stretch& made = found.emplace_back();
      std::vector<Link> members;
      for (const std::uint32_t line : lines) {
        line < edges ? made.edges.push_back(line) : members.push_back(links_[line - edges]);
      }
      add_members(made, members, alternatives);
      made.shares.resize(made.edges.size());
    }
    Stretch& stretch = found[place->second];
    double& own =
        stretch.shares[std::ranges::lower_bound(stretch.edges, edge) - stretch.edges.begin()];
    // What rounding leaves of an edge would otherwise fail alone.
    own = own + share > 1 - 1e-12 ? 1 : own + share;
  };
  for (std::uint32_t edge = 0; edge < edges; ++edge) {
    if (changes[edge].empty()) continue;
    std::ranges::sort(changes[edge]);
    const double length = segments_.length(edge);
    // Where one line ends and the next begins, they overlap or part by a hair.
    const double hair = std::clamp(2 * within_, 1e-9 * length, length / 16);
    std::set<std::uint32_t> lines = {edge};
    double from = 0;
    for (const auto [along, joins, line] : changes[edge]) {
      const double to = along > length - hair ? length : along;
      if (to - from > hair) {
        if (lines.size() > 1) add(lines, edge, (to - from) / length);
        from = to;
      }
      joins ? void(lines.insert(line)) : void(lines.erase(line));
    }
  }
  return found;
}

}  // namespace bridgeless
