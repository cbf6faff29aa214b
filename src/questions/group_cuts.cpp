#include "questions/group_cuts.hpp"

#include <algorithm>

namespace bridgeless {

GroupCuts::GroupCuts(const Instance& instance, std::span<const Node> group, Node groups)
    : instance_(instance), inside_(groups) {
  const auto leave = [&](const auto& put, Node a, Node b, std::uint32_t id) {
    if (group[a] == group[b]) return;
    put(group[a], Leaving{group[b], id});
    put(group[b], Leaving{group[a], id});
  };
  const auto by_group = [&](std::span<const TreeLink> pairs) {
    return Buckets<Leaving>(groups, [&](const auto& put) {
      for (std::uint32_t i = 0; i < pairs.size(); ++i) leave(put, pairs[i].u, pairs[i].v, i);
    });
  };
  edges_ = {groups, [&](const auto& put) {
              for (const BridgeId v : instance.tree.bridges())
                leave(put, v, instance.tree.parent(v), v);
            }};
  lines_ = by_group(instance.lines);
  links_ = by_group(instance.links);
}

Row GroupCuts::round(std::span<const Node> side, std::int64_t wanted, Node failed) {
  Row row{Row::Kind::cut, wanted};
  for (const Node group : side) inside_[group] = true;
  for (const Node group : side) {
    const auto counts = [&](Node to) { return !inside_[to] && group != failed && to != failed; };
    for (const auto [to, edge] : edges_[group]) {
      if (!inside_[to]) row.edges.push_back(BridgeId{edge});
      if (counts(to) && instance_.is_real(edge)) --row.rhs;
    }
    for (const auto [to, line] : lines_[group]) row.rhs -= counts(to) ? 1 : 0;
    for (const auto [to, link] : links_[group]) {
      if (counts(to)) row.entries.push_back({link, 1});
    }
  }
  for (const Node group : side) inside_[group] = false;
  row.rhs = std::clamp<std::int64_t>(row.rhs, 0, std::ssize(row.entries));
  return row;
}

}  // namespace bridgeless
