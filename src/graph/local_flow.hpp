#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "graph/buckets.hpp"
#include "graph/cut_tree.hpp"

namespace bridgeless {

/// Shortest augmenting paths. A flow costs what its searches visit, not the size of the graph.
/// Edge e has the arcs 2e and 2e + 1.
class LocalFlow {
 public:
  LocalFlow(Node nodes, std::span<const WeightedEdge> edges)
      : arcs_(nodes,
              [&](const auto& put) {
                for (std::uint32_t e = 0; e < edges.size(); ++e) {
                  put(edges[e].u, Arc{edges[e].v, 2 * e});
                  put(edges[e].v, Arc{edges[e].u, (2 * e) + 1});
                }
              }),
        residual_(2 * edges.size()),
        reached_by_(nodes, Arc{none, none}) {
    for (std::size_t arc = 0; arc < residual_.size(); ++arc) residual_[arc] = edges[arc / 2].weight;
    capacity_ = residual_;
  }

  /// What the edge carries from its first end, and from its second.
  void set_capacity(std::size_t edge, std::int64_t forward, std::int64_t backward) {
    residual_[2 * edge] = capacity_[2 * edge] = forward;
    residual_[(2 * edge) + 1] = capacity_[(2 * edge) + 1] = backward;
  }

  /// The most that flows from `source` to the sinks, up to `limit`. If it is less, `reached` is
  /// the source's side of a minimum cut, or else more nodes than a search had `patience` for.
  template <class IsSink>
  std::int64_t maximum(Node source, const IsSink& is_sink, std::int64_t limit,
                       std::size_t patience = SIZE_MAX) {
    for (const std::uint32_t arc : used_) {
      residual_[arc] = capacity_[arc];
      residual_[arc ^ 1] = capacity_[arc ^ 1];
    }
    used_.clear();
    std::int64_t flow = 0;
    while (flow < limit) {
      const Node sink = search(source, is_sink, patience);
      if (sink == none) break;
      flow += augment(source, sink, limit - flow);
    }
    return flow;
  }

  /// The nodes that the last search reached, nearest first.
  std::span<const Node> reached() const { return reached_; }
  bool was_reached(Node v) const { return reached_by_[v].node != none; }
  /// The arcs at all the nodes that its searches have scanned.
  std::size_t work() const { return work_; }

 private:
  struct Arc {
    Node node;
    std::uint32_t id;
  };

  template <class IsSink>
  Node search(Node source, const IsSink& is_sink, std::size_t patience) {
    for (const Node v : reached_) reached_by_[v].node = none;
    reached_.assign(1, source);
    reached_by_[source].node = source;
    for (std::size_t next = 0; next < reached_.size() && next < patience; ++next) {
      const Node v = reached_[next];
      work_ += arcs_[v].size();
      for (const auto [w, arc] : arcs_[v]) {
        if (residual_[arc] == 0 || was_reached(w)) continue;
        reached_by_[w] = {v, arc};
        reached_.push_back(w);
        if (is_sink(w)) return w;
      }
    }
    return none;
  }

  std::int64_t augment(Node source, Node sink, std::int64_t amount) {
    for (Node v = sink; v != source; v = reached_by_[v].node) {
      amount = std::min(amount, residual_[reached_by_[v].id]);
    }
    for (Node v = sink; v != source; v = reached_by_[v].node) {
      const std::uint32_t arc = reached_by_[v].id;
      residual_[arc] -= amount;
      residual_[arc ^ 1] += amount;
      used_.push_back(arc);
    }
    return amount;
  }

  Buckets<Arc> arcs_;
  std::vector<std::int64_t> residual_, capacity_;
  std::vector<std::uint32_t> used_;
  std::vector<Node> reached_;
  std::vector<Arc> reached_by_;
  std::size_t work_ = 0;
};

}  // namespace bridgeless
