#include "graph/matching.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "graph/alternating_forest.hpp"
#include "graph/buckets.hpp"

namespace bridgeless {
namespace {

Buckets<Node> neighbour_lists(std::size_t nodes, std::span<const NodePair> edges) {
  return {nodes, [&](const auto& put) {
            for (const auto [u, v] : edges) {
              put(u, v);
              put(v, u);
            }
          }};
}

/// A repeated edge would hide a node of degree one. Each repeat becomes a loop, which all ignore.
void blank_out_repeats(Buckets<Node>& neighbours) {
  for (Node v = 0; v < neighbours.size(); ++v) {
    const std::span<Node> list = neighbours[v];
    if (list.size() > 16) {
      std::ranges::sort(list);
      std::ranges::fill(std::ranges::unique(list), v);
      continue;
    }
    for (std::size_t i = 1; i < list.size(); ++i) {
      if (std::ranges::count(list.first(i), list[i]) > 0) list[i] = v;
    }
  }
}

/// Takes matched pairs out of a graph, those at a node of degree one first.
class KarpSipser {
 public:
  KarpSipser(const Buckets<Node>& neighbours, Mates& mate)
      : neighbours_(neighbours), mate_(mate), left_(mate.size()) {
    for (Node v = 0; v < left_.size(); ++v) {
      for (const Node w : neighbours[v]) {
        if (w != v) left_[v] = {left_[v].degree + 1, left_[v].ends ^ w};
      }
      if (left_[v].degree == 1) pendant_.push_back(v);
    }
  }

  bool has_edge(Node v) const { return left_[v].degree > 0; }

  /// Some maximum matching of what is left holds the edge of a pendant node.
  void match_pendant_nodes() {
    for (std::size_t i = 0; i < pendant_.size(); ++i) {
      // Each step is a chain of cache misses, so start on those of the steps to come.
      if (const Left* left = waiting(i + 24)) __builtin_prefetch(left);
      if (const Left* left = waiting(i + 16); left && left->degree == 1) {
        __builtin_prefetch(neighbours_[left->ends].data());
      }
      if (const Left* left = waiting(i + 8); left && left->degree == 1) {
        const std::span<const Node> next = neighbours_[left->ends];
        for (const Node w : next.first(std::min<std::size_t>(next.size(), 8)))
          __builtin_prefetch(&left_[w]);
      }
      const Node v = pendant_[i];
      if (left_[v].degree != 1) continue;
      const Node w = left_[v].ends;
      pair(v, w);
      remove_edges(w);
    }
    pendant_.clear();
  }

  /// A guess, which the search may have to undo. Where near nodes have near numbers, as leaves do,
  /// taking the lowest neighbour leaves few nodes behind.
  void match_greedily(Node v) {
    Node best = none;
    for (const Node w : neighbours_[v]) {
      if (w != v && has_edge(w)) best = std::min(best, w);
    }
    pair(v, best);
    remove_edges(v);
    remove_edges(best);
  }

 private:
  /// A node's edges to unmatched nodes: their number, and the XOR of their far ends.
  struct Left {
    std::uint32_t degree = 0;
    Node ends = 0;
  };

  const Left* waiting(std::size_t i) const {
    return i < pendant_.size() ? &left_[pendant_[i]] : nullptr;
  }

  void pair(Node v, Node w) {
    mate_[v] = w;
    mate_[w] = v;
    left_[v].degree = left_[w].degree = 0;
  }

  void remove_edges(Node v) {
    for (const Node w : neighbours_[v]) {
      Left& left = left_[w];
      if (left.degree == 0) continue;
      left.ends ^= v;
      if (--left.degree == 1) pendant_.push_back(w);
    }
  }

  const Buckets<Node>& neighbours_;
  Mates& mate_;
  std::vector<Left> left_;
  std::vector<Node> pendant_;
};

}  // namespace

Mates maximum_matching(Node nodes, std::span<const NodePair> edges) {
  Buckets<Node> neighbours = neighbour_lists(nodes, edges);
  blank_out_repeats(neighbours);
  Mates mate(nodes, none);
  KarpSipser start(neighbours, mate);
  start.match_pendant_nodes();

  // All choices so far are safe, so the search can keep to the core: the nodes that have an edge.
  std::vector<bool> core(nodes);
  for (Node v = 0; v < nodes; ++v) core[v] = start.has_edge(v);
  for (Node v = 0; v < nodes; ++v) {
    if (!start.has_edge(v)) continue;
    start.match_greedily(v);
    start.match_pendant_nodes();
  }
  augment_to_maximum(neighbours, core, mate);
  return mate;
}

Mates grow_matching(Mates mate, std::span<const NodePair> edges) {
  augment_to_maximum(neighbour_lists(mate.size(), edges), std::vector(mate.size(), true), mate);
  return mate;
}

std::vector<bool> inessential_nodes(const Mates& maximum, std::span<const NodePair> edges) {
  return even_nodes(neighbour_lists(maximum.size(), edges), maximum);
}

}  // namespace bridgeless
