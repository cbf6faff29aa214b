// Thin cuts by Matula's method (1987): take the nodes in turn, and count the disjoint paths from
// each to those before it. The first node beyond a smallest cut finds one as small. The
// order is breadth first, but on a ring that sends a path the whole way round each time. So a node
// at random follows each long search. After i of those a search meets about n / i nodes.
#include "verify/weak_points.hpp"

#include <algorithm>
#include <random>
#include <utility>

#include "graph/buckets.hpp"
#include "verify/cut_nodes.hpp"
#include "verify/lowpoint.hpp"

namespace bridgeless {
namespace {

class ThinCutSearch {
 public:
  /// `merged` are the edges with the supply as one node.
  ThinCutSearch(std::size_t nodes, std::span<const Edge> merged, const Cuts& bridges,
                std::span<const NodeId> supply)
      : edges_(merged),
        bridges_(bridges),
        at_(nodes,
            [&](const auto& put) {
              for (std::uint32_t e = 0; e < merged.size(); ++e) {
                if (merged[e].source == merged[e].target) continue;
                put(merged[e].source, e);
                put(merged[e].target, e);
              }
            }),
        root_(nodes, no_end),
        is_taken_(nodes),
        hanging_(nodes, 1),
        below_(nodes, 1),
        leads_to_(merged.size(), no_end),
        seen_(nodes),
        came_by_(nodes) {
    if (!supply.empty()) add_piece(supply_ = supply[0]);
    for (NodeId v = 0; v < nodes; ++v) add_piece(v);
  }

  /// Lists cuts of fewer than `wanted` lines, and returns the fewest lines of any cut in a piece,
  /// or `least` if that is less.
  std::size_t run(std::span<const Edge> shown, std::size_t wanted, std::size_t least,
                  std::vector<ThinCut>& cuts) {
    for (const NodeId v : order_) {
      if (!at_[v].empty()) least = std::min(least, at_[v].size());
    }
    // The first node of a block has nothing before it, and each other one two paths or more.
    std::vector<NodeId> others;
    for (const NodeId v : order_) {
      is_taken_[v] = v == root_[v] || !is_inner(came_by_[v]);
      if (!is_taken_[v]) others.push_back(v);
    }
    const auto take = [&](NodeId v) {
      const std::size_t enough = std::max(wanted, least);
      if (enough <= 2 || is_taken_[v]) return;
      const std::size_t paths = count_paths(v, enough);
      is_taken_[v] = true;
      least = std::min(least, paths);
      if (paths < wanted) cuts.push_back(cut_round_reached(shown));
    };
    std::minstd_rand random;
    for (const NodeId v : others) {
      met_ = 0;
      take(v);
      if (met_ > long_search) take(others[random() % others.size()]);
    }
    return least;
  }

 private:
  static constexpr NodeId no_end = UINT32_MAX;
  static constexpr std::size_t long_search = 64;

  NodeId far_end(std::uint32_t e, NodeId v) const {
    return edges_[e].source ^ edges_[e].target ^ v;
  }
  bool is_inner(std::uint32_t e) const { return bridges_.impact[e] == 0; }

  void add_piece(NodeId root) {
    if (root_[root] != no_end) return;
    const std::size_t first = order_.size();
    const auto add = [&](NodeId v, std::uint32_t by) {
      root_[order_.emplace_back(v)] = root;
      came_by_[v] = by;
    };
    add(root, 0);
    for (std::size_t next = first; next < order_.size(); ++next) {
      for (const std::uint32_t e : at_[order_[next]]) {
        if (root_[far_end(e, order_[next])] == no_end) add(far_end(e, order_[next]), e);
      }
    }
    for (std::size_t i = order_.size() - 1; i > first; --i) {
      const NodeId v = order_[i];
      below_[far_end(came_by_[v], v)] += below_[v];
      if (!is_inner(came_by_[v])) hanging_[far_end(came_by_[v], v)] += below_[v];
    }
  }

  /// If there are fewer than `enough`, `reached_` is the near side of a cut with as many lines.
  std::size_t count_paths(NodeId from, std::size_t enough) {
    for (const std::uint32_t e : std::exchange(used_, {})) leads_to_[e] = no_end;
    if (std::ranges::count_if(at_[from], [&](std::uint32_t e) { return is_inner(e); }) == 2) {
      reached_.assign(1, from);  // Spares each node of a ring the way round.
      seen_[from] = ++search_;
      return 2;
    }
    std::size_t paths = 0;
    while (paths < enough && add_path(from)) ++paths;
    return paths;
  }

  bool add_path(NodeId from) {
    reached_.assign(1, from);
    seen_[from] = ++search_;
    for (std::size_t next = 0; next < reached_.size(); ++next) {
      for (const std::uint32_t e : at_[reached_[next]]) {
        NodeId v = far_end(e, reached_[next]);
        if (!is_inner(e) || leads_to_[e] == v || seen_[v] == search_) continue;
        seen_[reached_.emplace_back(v)] = search_;
        came_by_[v] = e;
        ++met_;
        if (!is_taken_[v]) continue;
        for (; v != from; v = far_end(came_by_[v], v)) {
          NodeId& leads_to = leads_to_[used_.emplace_back(came_by_[v])];
          leads_to = leads_to == no_end ? v : no_end;
        }
        return true;
      }
    }
    return false;
  }

  ThinCut cut_round_reached(std::span<const Edge> shown) const {
    ThinCut cut;
    for (const NodeId v : reached_) {
      cut.impact += hanging_[v];
      for (const std::uint32_t e : at_[v]) {
        if (is_inner(e) && seen_[far_end(e, v)] != search_) cut.lines.push_back(shown[e]);
      }
    }
    const NodeId root = root_[reached_[0]];
    if (root != supply_) cut.impact = std::min(cut.impact, below_[root] - cut.impact);
    return cut;
  }

  std::span<const Edge> edges_;
  const Cuts& bridges_;
  Buckets<> at_;
  NodeId supply_ = no_end;
  /// Breadth first, and by node: its piece's first node, and whether it has had its turn.
  std::vector<NodeId> order_, root_;
  std::vector<bool> is_taken_;
  /// By node: itself and the nodes beyond its bridges, and the nodes first reached through it.
  std::vector<std::size_t> hanging_, below_;

  /// By edge: the end that a path runs to, if one does.
  std::vector<NodeId> leads_to_;
  std::vector<std::uint32_t> used_;
  std::vector<NodeId> reached_;
  std::vector<std::size_t> seen_;
  std::vector<std::uint32_t> came_by_;
  std::size_t search_ = 0, met_ = 0;
};

}  // namespace

WeakPoints find_weak_points(const Network& network, std::span<const Link> built,
                            const Scope& scope) {
  WeakPoints found;
  if (!scope.node_failures && !scope.cuts) return found;
  std::vector<Edge> edges = network.edges;
  for (const Link& link : built) edges.push_back({link.source, link.target});
  if (scope.node_failures) found.cut_nodes = find_cut_nodes(network, edges, scope);

  const std::vector<NodeId> stand_in = lost_with(network, {scope.supply});
  std::vector<Edge> merged;
  merged.reserve(edges.size());
  for (const auto [a, b] : edges) merged.push_back({stand_in[a], stand_in[b]});
  const Cuts bridges = find_cuts(network.node_count(), edges, scope.supply);
  std::size_t least = SIZE_MAX;
  if (std::ranges::any_of(bridges.impact, std::identity())) least = 1;
  if (bridges.components > 1 && !scope.keep_islands) least = 0;
  least = ThinCutSearch(network.node_count(), merged, bridges, scope.supply)
              .run(edges, scope.connectivity(), least, found.thin_cuts);
  found.connectivity = least == SIZE_MAX ? 0 : least;
  std::ranges::stable_sort(found.thin_cuts, std::greater(), &ThinCut::impact);
  return found;
}

}  // namespace bridgeless
