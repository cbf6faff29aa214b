#include "verify/cut_nodes.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "graph/buckets.hpp"

namespace bridgeless {
namespace {

constexpr NodeId no_node = UINT32_MAX;

/// A search of the graph in which each node is merged into its `stand_in`. A piece is searched from
/// the supply or else from its middle, so what a cut node leaves above it is the main part.
class BranchSearch {
 public:
  BranchSearch(std::span<const Edge> edges, const std::vector<NodeId>& stand_in, NodeId supply)
      : weight(stand_in.size()), next_to_(stand_in.size(), [&](const auto& put) {
          for (const auto [a, b] : edges) {
            put(stand_in[a], stand_in[b]);
            put(stand_in[b], stand_in[a]);
          }
        }) {
    for (const NodeId v : stand_in) ++weight[v];
    std::vector<NodeId> roots(weight.size());
    std::iota(roots.begin(), roots.end(), NodeId{0});
    if (supply != no_node) roots.insert(roots.begin(), supply);
    search(roots);
    roots.clear();
    std::size_t piece = 0;
    for (const NodeId v : order) {
      if (parent[v] == no_node) piece = size[roots.emplace_back(v)];
      if (roots.back() != supply && 2 * size[v] > piece) roots.back() = v;
    }
    search(roots);
  }

  /// In the order of the search, piece after piece.
  std::vector<NodeId> order;
  /// By node. `size` is the weight of its subtree.
  std::vector<NodeId> parent;
  std::vector<std::size_t> weight, size;
  /// Whether the subtree hangs on its parent alone.
  std::vector<bool> is_branch;

 private:
  void search(const std::vector<NodeId>& roots) {
    order.clear();
    parent.assign(weight.size(), no_node);
    size = weight;
    is_branch.assign(weight.size(), false);
    std::vector<NodeId> entered(weight.size(), no_node);
    std::vector<NodeId> low(weight.size());
    std::vector<std::size_t> scanned(weight.size());
    const auto enter = [&](NodeId v) {
      entered[v] = low[v] = static_cast<NodeId>(order.size());
      return order.emplace_back(v);
    };
    for (const NodeId root : roots) {
      if (entered[root] != no_node) continue;
      for (NodeId v = enter(root); v != no_node;) {
        if (scanned[v] < next_to_[v].size()) {
          const NodeId w = next_to_[v][scanned[v]++];
          low[v] = std::min(low[v], entered[w]);
          if (entered[w] == no_node) parent[w] = std::exchange(v, enter(w));
          continue;
        }
        const NodeId child = std::exchange(v, parent[v]);
        if (v == no_node) break;
        size[v] += size[child];
        low[v] = std::min(low[v], low[child]);
        is_branch[child] = low[child] >= entered[v];
      }
    }
  }

  Buckets<NodeId> next_to_;
};

NodeId first_supply(const Scope& scope) { return scope.supply.empty() ? no_node : scope.supply[0]; }

}  // namespace

std::vector<NodeId> lost_with(const Network& network, const Scope& scope) {
  std::vector<NodeId> with(network.node_count());
  std::iota(with.begin(), with.end(), NodeId{0});
  const NodeId supply = first_supply(scope);
  for (const NodeId v : scope.supply) with[v] = supply;
  if (scope.min_impact < 2) return with;

  const BranchSearch search(network.edges, with, supply);
  NodeId root = 0;
  for (const NodeId v : search.order) {
    const NodeId above = search.parent[v];
    if (above == no_node) root = v;
    if (above == no_node || above == supply) continue;
    const bool is_lesser = root == supply || 2 * search.size[v] < search.size[root];
    const bool spared = search.is_branch[v] && is_lesser && search.size[v] < scope.min_impact;
    if (spared || with[above] != above) with[v] = with[above];
  }
  return with;
}

std::vector<CutNode> find_cut_nodes(const Network& network, std::span<const Edge> edges,
                                    const Scope& scope) {
  const NodeId supply = first_supply(scope);
  const BranchSearch search(edges, lost_with(network, scope), supply);
  std::vector<std::size_t> cut_off(network.node_count());
  std::vector<std::size_t> largest(network.node_count());
  for (const NodeId v : search.order) {
    if (!search.is_branch[v]) continue;
    cut_off[search.parent[v]] += search.size[v];
    largest[search.parent[v]] = std::max(largest[search.parent[v]], search.size[v]);
  }
  std::vector<CutNode> found;
  for (NodeId v = 0; v < cut_off.size(); ++v) {
    if (search.parent[v] == no_node) cut_off[v] -= largest[v];
    if (v != supply && cut_off[v] > 0) found.push_back({v, cut_off[v] + search.weight[v] - 1});
  }
  std::ranges::stable_sort(found, std::greater(), &CutNode::impact);
  return found;
}

}  // namespace bridgeless
