#pragma once

#include <utility>

#include "search/question.hpp"

namespace bridgeless::nodes {

/// A plan covers a hub tree, and its links join each hub's branches among themselves.
class Bypassing final : public Question {
 public:
  /// After `stop`, a large plan may keep redundant links.
  explicit Bypassing(Stop stop = {}) : stop_(std::move(stop)) {}

  /// Where one hub is most of the tree: the cheapest spanning tree of its branches.
  void start(Incumbent& best, const Context& context) const override;
  /// Some link leaves each set of a hub's branches, and p sets have p − 1 links between them.
  std::vector<Row> violated_rows(const Instance& instance, const Shares& shares,
                                 const Stop& stop) const override;
  /// Near-linear.
  Cover minimal(const Instance& instance, const Cover& plan) const override;
  /// A cover, and then Kruskal's algorithm at all hubs at once.
  Cover plan_near(const Instance& instance, const Shares& shares) const override;
  std::vector<Node> build(Instance& instance, const Cover& links) const override;

 private:
  Stop stop_;
};

}  // namespace bridgeless::nodes
