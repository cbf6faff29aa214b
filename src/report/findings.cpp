#include "report/findings.hpp"

#include <algorithm>

#include "graph/check_problem.hpp"
#include "graph/union_find.hpp"
#include "verify/weak_points.hpp"

namespace bridgeless {
namespace {

/// Every link that closes a loop is replaced by a loop at one node, which keeps the lines' numbers.
std::vector<Edge> without_closing_links(std::vector<Edge> lines, std::size_t first_link,
                                        const BridgeForest& before) {
  UnionFind pieces(before.blocks());
  for (Node block = 0; block < before.blocks(); ++block) {
    if (before.parent[block] != none) pieces.unite(block, before.parent[block]);
  }
  for (Edge& link : std::span(lines).subspan(first_link)) {
    if (!pieces.unite(before.block[link.source], before.block[link.target])) {
      link.target = link.source;
    }
  }
  return lines;
}

}  // namespace

std::size_t Findings::count(Fate wanted) const {
  return static_cast<std::size_t>(std::ranges::count(fate, wanted));
}

Findings find_fates(const Network& network, std::span<const Link> links, const Scope& scope) {
  using enum Findings::Fate;
  check_problem(network, links, scope);
  const auto forest_of = [&](std::span<const Edge> lines) {
    return bridge_forest(network.node_count(), lines, scope.supply);
  };

  Findings found;
  found.lines = network.edges;
  for (const Link& link : links) found.lines.push_back({link.source, link.target});
  found.before = forest_of(network.edges);
  if (!links.empty()) found.after = forest_of(found.lines);
  const BridgeForest& before = found.before;
  const BridgeForest& after = found.after ? *found.after : before;
  if (after.pieces < before.pieces) {
    found.joined = forest_of(without_closing_links(found.lines, network.edges.size(), before));
  }

  found.fate.assign(found.lines.size(), safe);
  for (Node block = 0; block < after.blocks(); ++block) {
    if (after.parent[block] == none) continue;
    const bool is_small =
        after.edge[block] < network.edges.size() && after.impact[block] < scope.min_impact;
    found.fate[after.edge[block]] = is_small ? spared : unprotected;
  }
  for (Node block = 0; block < before.blocks(); ++block) {
    if (before.parent[block] == none) continue;
    Findings::Fate& fate = found.fate[before.edge[block]];
    if (fate == safe) fate = protected_bridge;
  }
  found.weak_before = find_weak_points(network, {}, scope);
  found.weak_after = links.empty() ? found.weak_before : find_weak_points(network, links, scope);
  return found;
}

}  // namespace bridgeless
