// Minimum degree on the quotient graph: a step merges the cliques at its bridge into one, its
// frontier, so no fill is ever written down. The queue holds lower bounds on the degrees, and a
// degree is counted only when its bridge comes up.
#include "exact/elimination_order.hpp"

#include <algorithm>
#include <utility>

namespace bridgeless {
namespace {

class MinimumDegree {
 public:
  MinimumDegree(const Buckets<Node>& paths, const Buckets<>& links, std::size_t widest)
      : paths_(paths),
        cliques_(links),
        merged_(paths.size() + links.size()),
        bridges_(links.size()),
        queue_(widest + 1),
        gathered_(links.size()) {
    order_.bridges.reserve(links.size());
    order_.frontier_start.reserve(links.size());
    order_.frontiers.reserve(4 * links.size());
    for (auto v = static_cast<Node>(links.size() - 1); v > 0; --v) {
      // A link over one bridge ties it to no other.
      std::uint32_t kept = 0;
      std::size_t longest = 1;
      for (const std::uint32_t link : links[v]) {
        cliques_[v][kept] = link;
        kept += paths[link].size() > 1 ? 1 : 0;
        longest = std::max(longest, paths[link].size());
      }
      bridges_[v].cliques = kept;
      enqueue(v, static_cast<std::uint32_t>(longest - 1));
    }
  }

  std::optional<EliminationOrder> run(Effort& effort) {
    // An order that is dear to find is too wide to use.
    const std::int64_t for_tables = effort.left() - (effort.left() / 8);
    while (order_.bridges.size() + 1 < bridges_.size()) {
      while (least_ < queue_.size() && queue_[least_].empty()) ++least_;
      if (least_ == queue_.size()) return std::nullopt;
      const Node v = queue_[least_].back();
      queue_[least_].pop_back();
      if (bridges_[v].degree != least_) continue;
      if (!effort.spend(gather_frontier(v)) || effort.left() < for_tables) return std::nullopt;
      const auto degree = static_cast<std::uint32_t>(frontier_.size());
      degree > least_ ? enqueue(v, degree) : eliminate(v);
    }
    return std::move(order_);
  }

 private:
  struct BridgeState {
    /// At most the size of its frontier; `none` once it is eliminated.
    std::uint32_t degree = 0;
    /// How many entries of its bucket in `cliques_` are in use.
    std::uint32_t cliques = 0;
    std::uint32_t seen = 0;
  };

  void enqueue(Node v, std::uint32_t degree) {
    bridges_[v].degree = degree;
    if (degree >= queue_.size()) return;
    queue_[degree].push_back(v);
    least_ = std::min(least_, degree);
  }

  /// A clique is a link's path or, numbered after those, a step's frontier.
  std::span<const Node> members(std::uint32_t clique) const {
    return clique < paths_.size() ? paths_[clique] : order_.frontier(clique - paths_.size());
  }

  std::span<std::uint32_t> cliques_at(Node v) { return cliques_[v].first(bridges_[v].cliques); }

  /// Returns the work done.
  std::size_t gather_frontier(Node v) {
    std::size_t count = 0;
    const std::uint32_t stamp = bridges_[v].seen = ++stamp_;
    std::size_t work = 20;
    for (const std::uint32_t clique : cliques_at(v)) {
      work += 4 + (2 * members(clique).size());
      for (const Node other : members(clique)) {
        gathered_[count] = other;  // With no branch to mispredict.
        count += std::exchange(bridges_[other].seen, stamp) != stamp ? 1 : 0;
      }
    }
    frontier_ = std::span(gathered_).first(count);
    return work;
  }

  void eliminate(Node v) {
    for (const std::uint32_t clique : cliques_at(v)) merged_[clique] = 1;
    const auto clique = static_cast<std::uint32_t>(paths_.size() + order_.bridges.size());
    const auto size = static_cast<std::uint32_t>(frontier_.size());
    bridges_[v].degree = none;
    order_.bridges.push_back(BridgeId{v});
    order_.frontiers.insert(order_.frontiers.end(), frontier_.begin(), frontier_.end());
    order_.frontier_start.push_back(static_cast<std::uint32_t>(order_.frontiers.size()));
    for (const Node other : frontier_) {
      // It shared a clique with v, so there is room for the new one.
      std::uint32_t kept = 0;
      for (const std::uint32_t old : cliques_at(other)) {
        cliques_[other][kept] = old;
        kept += 1 - merged_[old];
      }
      cliques_[other][kept] = clique;
      bridges_[other].cliques = kept + 1;
      enqueue(other, std::max(bridges_[other].degree, size) - 1);
    }
  }

  const Buckets<Node>& paths_;
  Buckets<std::uint32_t> cliques_;
  std::vector<std::uint8_t> merged_;
  std::vector<BridgeState> bridges_;
  std::vector<std::vector<Node>> queue_;
  std::uint32_t least_ = 0;
  std::uint32_t stamp_ = 0;
  std::vector<Node> gathered_;
  std::span<const Node> frontier_;
  EliminationOrder order_;
};

}  // namespace

std::optional<EliminationOrder> elimination_order(const Buckets<Node>& paths,
                                                  const Buckets<>& links, std::size_t widest,
                                                  Effort& effort) {
  return MinimumDegree(paths, links, widest).run(effort);
}

}  // namespace bridgeless
