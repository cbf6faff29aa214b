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
        reached_(nodes + 1),
        steps_(nodes + 1),
        is_reached_(nodes) {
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
      if (!search(source, is_sink, patience)) break;
      flow += augment(limit - flow);
    }
    return flow;
  }

  /// The nodes that the last search reached, nearest first.
  std::span<const Node> reached() const { return {reached_.data(), count_}; }
  bool was_reached(Node v) const { return is_reached_[v] != 0; }
  /// The arcs at all the nodes that its searches have scanned.
  std::size_t work() const { return work_; }

 private:
  struct Arc {
    Node node;
    std::uint32_t id;
  };

  /// How a node was reached: from which place in `reached_`, and by which arc.
  struct Step {
    std::uint32_t from, arc;
  };

  /// Stops at a sink. Whether an arc leads on is as good as random, so no branch hangs on it.
  template <class IsSink>
  bool search(Node source, const IsSink& is_sink, std::size_t patience) {
    for (const Node v : reached()) is_reached_[v] = 0;
    reached_[0] = source;
    is_reached_[source] = 1;
    std::size_t count = 1;
    bool found = false;
    for (std::uint32_t next = 0; !found && next < std::min(count, patience); ++next) {
      const std::span<const Arc> arcs = arcs_[reached_[next]];
      work_ += arcs.size();
      for (const auto [w, arc] : arcs) {
        const std::uint32_t fresh = (residual_[arc] != 0 ? 1U : 0U) & ~is_reached_[w];
        is_reached_[w] |= fresh;
        reached_[count] = w;
        steps_[count] = {next, arc};
        count += fresh;
        found = (fresh & (is_sink(w) ? 1U : 0U)) != 0;
        if (found) break;
      }
    }
    count_ = count;
    return found;
  }

  /// To the node that was reached last.
  std::int64_t augment(std::int64_t amount) {
    for (std::size_t at = count_ - 1; at != 0; at = steps_[at].from)
      amount = std::min(amount, residual_[steps_[at].arc]);
    for (std::size_t at = count_ - 1; at != 0; at = steps_[at].from) {
      const std::uint32_t arc = steps_[at].arc;
      residual_[arc] -= amount;
      residual_[arc ^ 1] += amount;
      used_.push_back(arc);
    }
    return amount;
  }

  Buckets<Arc> arcs_;
  std::vector<std::int64_t> residual_, capacity_;
  std::vector<std::uint32_t> used_;
  /// The first `count_` of these hold.
  std::vector<Node> reached_;
  std::vector<Step> steps_;
  std::size_t count_ = 0;
  std::vector<std::uint32_t> is_reached_;
  std::size_t work_ = 0;
};

}  // namespace bridgeless
