// The ways that a link can take between two nodes: straight, or along streets. Nodes are in
// regions, which links do not leave, and in groups, which every link has to leave.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "bridgeless/network.hpp"
#include "candidates/rules.hpp"
#include "graph/buckets.hpp"

namespace bridgeless {

/// The pairs that need no link, as an edge or a link joins them already, or that are forbidden.
class TakenPairs {
 public:
  TakenPairs(std::size_t node_count, std::span<const Edge> joined, std::span<const Edge> forbidden)
      : partners_(node_count,
                  [&](const auto& put) {
                    for (const auto [a, b] : joined) put(a, b), put(b, a);
                    for (const auto [a, b] : forbidden) put(a, b), put(b, a);
                  }),
        taken_with_(node_count, none) {}

  std::span<const NodeId> partners(NodeId node) const { return partners_[node]; }
  /// O(degree), unless it is in hand already.
  void take_in_hand(NodeId node) {
    if (std::exchange(in_hand_, node) == node) return;
    for (const NodeId other : partners_[node]) taken_with_[other] = node;
  }
  /// Whether the pair of `other` and the node in hand is taken.
  bool operator[](NodeId other) const {
    return taken_with_[other] == in_hand_ ||
           (!barred.empty() && (barred[other] || barred[in_hand_]));
  }

  /// Empty, or by node: whether all its pairs count as taken.
  std::vector<bool> barred;

 private:
  Buckets<NodeId> partners_;
  std::vector<NodeId> taken_with_;
  NodeId in_hand_ = none;
};

/// The `count` nearest of the nodes, or other numbers, that were offered so far.
class NearestSoFar {
 public:
  explicit NearestSoFar(std::size_t count) : count_(count) {}

  void clear() { found_.clear(); }
  bool is_full() const { return found_.size() == count_; }
  bool holds(NodeId node) const {
    return std::ranges::any_of(found_, [&](const auto& found) { return found.second == node; });
  }
  /// Distances and nodes, nearest first.
  std::span<const std::pair<double, NodeId>> found() const { return found_; }

  /// `distance` is below `reach`, which falls to the greatest that is kept once there are enough.
  void offer(NodeId node, double distance, double& reach) {
    if (!is_full()) found_.emplace_back();
    std::size_t at = found_.size() - 1;
    for (; at > 0 && found_[at - 1].first > distance; --at) found_[at] = found_[at - 1];
    found_[at] = {distance, node};
    if (is_full()) reach = found_.back().first;
  }

 private:
  std::size_t count_;
  std::vector<std::pair<double, NodeId>> found_;
};

/// Every pair that these find keeps to the rules, is not taken, and has its ends in one region and
/// in two groups. They find the same pairs in the same order on every run.
class Ways {
 public:
  /// The shortest link out of a group. `rank` rises with its length, and is infinite for none.
  struct Exit {
    double rank = any_length;
    Edge pair;
  };

  virtual ~Ways() = default;

  /// By node: a search from it has found all that it can. That holds for as long as groups only
  /// merge, and what it found is taken.
  using Spent = std::vector<bool>;

  /// By node.
  virtual void regroup(std::span<const Node> group) = 0;
  /// Adds the pairs of each node and its `count` nearest.
  virtual void add_nearest(std::size_t count, TakenPairs& taken, Spent& spent,
                           std::vector<Edge>& pairs) = 0;
  /// Calls `take` with every pair, from both of its ends.
  virtual void each_pair(TakenPairs& taken, const std::function<void(Edge)>& take) = 0;
  /// Fills `exits`, by group, and returns the groups that have one, perhaps several times. It may
  /// leave out `largest`, whose exit is also some other group's.
  virtual std::vector<Node> find_exits(TakenPairs& taken, Spent& spent, Node largest,
                                       std::span<Exit> exits) = 0;
  /// Sets the cost of links to their length. They were found here and are sorted by source, which
  /// is the lesser end.
  virtual void measure(std::span<Link> links) = 0;
};

/// `regions` holds the nodes that a link may end at. The arguments have to outlive the result.
std::unique_ptr<Ways> straight_ways(const Network& network, const Buckets<NodeId>& regions,
                                    const Rules& rules);
std::unique_ptr<Ways> street_ways(const Network& network, const Buckets<NodeId>& regions,
                                  const Rules& rules);

}  // namespace bridgeless
