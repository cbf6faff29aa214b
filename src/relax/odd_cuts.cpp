#include "relax/odd_cuts.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "graph/cut_tree.hpp"
#include "graph/union_find.hpp"

namespace bridgeless {
namespace {

/// Its bridges, in increasing order.
using OddCut = std::vector<BridgeId>;

/// A weight of 1.
constexpr std::int64_t unit_weight = std::int64_t{1} << 30;
constexpr auto violated_below = static_cast<std::int64_t>((1 - least_violation) * unit_weight);

/// The support with every edge contracted that no violated cut can hold.
struct Support {
  /// By tree node.
  std::vector<Node> image;
  std::vector<WeightedEdge> edges;
  /// By node of the support: whether an odd number of bridges leave it.
  std::vector<char> odd;

  Node size() const { return static_cast<Node>(odd.size()); }
};

Support shrunk_support(const Instance& instance, const Shares& x) {
  const RootedTree& tree = instance.tree;
  Support support;
  UnionFind sets(tree.size());
  const auto add_edge = [&](Node u, Node v, double amount) {
    const std::int64_t weight = std::llround(std::min(amount, 1.0) * unit_weight);
    if (weight >= violated_below) {
      sets.unite(u, v);
    } else if (weight > 0) {
      support.edges.push_back({u, v, weight});
    }
  };
  std::vector<double> covered(tree.size());
  for (const LinkId id : instance.links.ids()) {
    if (x[id] <= 0) continue;
    add_to_path(covered, instance.links[id], x[id]);
    add_edge(instance.links[id].u, instance.links[id].v, x[id]);
  }
  tree.sum_subtrees(covered);
  for (const BridgeId v : tree.bridges()) {
    add_edge(v, tree.parent(v), instance.is_real(v) ? covered[v] - 1 : 1);
  }

  support.image.resize(tree.size());
  Node count = 0;
  for (Node v = 0; v < tree.size(); ++v) {
    support.image[v] = sets.find(v) == v ? count++ : support.image[sets.find(v)];
  }
  support.odd.resize(count);
  for (Node v = 1; v < tree.size(); ++v) {
    support.odd[support.image[v]] ^= 1;
    support.odd[support.image[tree.parent(v)]] ^= 1;
  }
  for (auto& [u, v, weight] : support.edges) {
    u = support.image[u];
    v = support.image[v];
  }
  std::erase_if(support.edges, [](const WeightedEdge& edge) { return edge.u == edge.v; });
  return support;
}

/// Calls `visit(bridge, a, b)` for each bridge between two nodes a and b of the support.
template <class Visit>
void for_support_bridges(const RootedTree& tree, const Support& support, const Visit& visit) {
  for (Node v = 1; v < tree.size(); ++v) {
    const Node a = support.image[v];
    const Node b = support.image[tree.parent(v)];
    if (a != b) visit(v, a, b);
  }
}

std::vector<OddCut> distinct_smallest_first(std::vector<OddCut> cuts) {
  std::ranges::sort(cuts, [](const OddCut& a, const OddCut& b) {
    return a.size() != b.size() ? a.size() < b.size() : a < b;
  });
  cuts.erase(std::unique(cuts.begin(), cuts.end()), cuts.end());
  return cuts;
}

/// A forest's nodes in preorder, so that a subtree is a range.
struct ForestOrder {
  std::vector<Node> nodes, position, size;

  explicit ForestOrder(const std::vector<Node>& parent)
      : position(parent.size()), size(parent.size(), 1) {
    const std::size_t top = parent.size();
    const Buckets<Node> children(top + 1, [&](const auto& put) {
      for (Node v = 0; v < top; ++v) put(parent[v] == none ? top : parent[v], v);
    });
    std::vector<Node> stack(children[top].begin(), children[top].end());
    while (!stack.empty()) {
      const Node v = stack.back();
      stack.pop_back();
      position[v] = static_cast<Node>(nodes.size());
      nodes.push_back(v);
      stack.insert(stack.end(), children[v].begin(), children[v].end());
    }
    for (const Node v : nodes | std::views::reverse) {
      if (parent[v] != none) size[parent[v]] += size[v];
    }
  }

  std::span<const Node> subtree(Node v) const { return {&nodes[position[v]], size[v]}; }
  bool contains(Node top, Node v) const { return position[v] - position[top] < size[top]; }
};

}  // namespace

std::vector<Row> odd_cuts(const Instance& instance, const Shares& x, const Stop& stop) {
  const Support support = shrunk_support(instance, x);
  const CutForest forest = cut_forest(support.size(), support.edges, violated_below, stop);
  const ForestOrder order(forest.parent);
  std::vector<char> odd = support.odd;  // By subtree.
  for (const Node v : order.nodes | std::views::reverse) {
    if (forest.parent[v] != none) odd[forest.parent[v]] ^= odd[v];
  }
  using Leaving = std::pair<Node, Node>;  // A bridge and its far end.
  const Buckets<Leaving> bridges(support.size(), [&](const auto& put) {
    for_support_bridges(instance.tree, support, [&](Node bridge, Node a, Node b) {
      put(a, Leaving{bridge, b});
      put(b, Leaving{bridge, a});
    });
  });

  std::vector<OddCut> cuts;
  // The cut around the subtree of `top` without that of `hole`.
  const auto add_cut = [&](Node top, Node hole) {
    const auto inside = [&](Node v) {
      return order.contains(top, v) && (hole == none || !order.contains(hole, v));
    };
    OddCut& cut = cuts.emplace_back();
    const std::span<const Node> nodes = order.subtree(top);
    for (std::size_t i = 0; i < nodes.size(); i += nodes[i] == hole ? order.size[hole] : 1) {
      if (nodes[i] == hole) continue;
      for (const auto& [bridge, far] : bridges[nodes[i]]) {
        if (!inside(far)) cut.push_back(BridgeId{bridge});
      }
    }
    std::ranges::sort(cut);
  };
  Node root = none;
  for (const Node v : order.nodes) {
    if (stop && stop()) return {};
    if (forest.parent[v] == none) {
      root = v;
      if (odd[v] != 0) add_cut(v, none);
    } else if (forest.weight[v] < violated_below) {
      // An odd component is a cut of weight 0 itself. In an even one, both sides are odd or none.
      const bool below_is_smaller = 2 * order.size[v] <= order.size[root];
      if (below_is_smaller && odd[v] != 0) add_cut(v, none);
      if (!below_is_smaller && odd[v] != odd[root]) add_cut(root, v);
    }
  }
  std::vector<Row> rows;
  if (cuts.empty()) return rows;
  CutSides sides(instance);
  for (OddCut& cut : distinct_smallest_first(std::move(cuts))) {
    if (stop && stop()) return {};
    rows.push_back(sides.odd_cut(std::move(cut)));
  }
  return rows;
}

}  // namespace bridgeless
