// The rows of `Joining`: cuts that a fractional plan crosses with less than two lines. Whole links
// and edges leave few blocks, so the search for thin cuts runs on those blocks alone.
#include <cmath>
#include <utility>

#include "graph/bridge_forest.hpp"
#include "graph/thin_cuts.hpp"
#include "questions/group_cuts.hpp"
#include "questions/join/joining.hpp"
#include "questions/join/tied_forest.hpp"

namespace bridgeless::join {

std::vector<Row> Joining::first_rows(const Instance& instance) const {
  std::vector<Node> piece(instance.tree.size());
  Node pieces = 1;
  for (const BridgeId v : instance.tree.bridges())
    piece[v] = instance.is_tie(v) ? pieces++ : piece[instance.tree.parent(v)];
  GroupCuts cuts(instance, piece, pieces);
  std::vector<Row> rows;
  rows.reserve(pieces);
  for (Node one = 0; one < pieces; ++one) rows.push_back(cuts.round({&one, 1}, 2));
  return rows;
}

std::vector<Row> Joining::violated_rows(const Instance& instance, const Shares& shares,
                                        const Stop& stop) const {
  constexpr std::int64_t line = 1 << 30;
  // No thin cut divides a block of the edges and the whole links.
  const std::vector<Edge> bridges = bridges_of(instance).edges;
  std::vector<Edge> whole = bridges;
  for (const LinkId id : shares.ids()) {
    if (shares[id] > 1 - 1e-9) whole.push_back({instance.links[id].u, instance.links[id].v});
  }
  const BridgeForest forest = bridge_forest(instance.tree.size(), whole);
  if (forest.blocks() == 1) return {};

  std::vector<WeightedEdge> edges;
  const auto add = [&](Node a, Node b, double share) {
    if (share > 1e-9 && forest.block[a] != forest.block[b])
      edges.push_back({forest.block[a], forest.block[b], std::llround(share * line)});
  };
  for (const auto [a, b] : bridges) add(a, b, 1);
  for (const LinkId id : shares.ids()) add(instance.links[id].u, instance.links[id].v, shares[id]);
  GroupCuts cuts(instance, forest.block, forest.blocks());
  std::vector<Row> rows;
  for (const auto& side :
       thin_cuts(forest.blocks(), std::move(edges), (2 * line) - (line / 1000), stop))
    rows.push_back(cuts.round(side, 2));
  return rows;
}

}  // namespace bridgeless::join
