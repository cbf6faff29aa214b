// The general form: any multigraph, any number of cuts, and nodes that can fail. The tree only
// names cuts, so all its edges are absent and the network is `Instance::lines`.
//
// Links are a plan just when each link that they leave out has ends which nothing that can fail
// would part. That holds also where all the links together fall short.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "questions/join/tied_forest.hpp"
#include "search/question.hpp"

namespace bridgeless::cuts {

class Surviving final : public Question {
 public:
  /// So many lines must cross every cut. After `stop`, a large plan may keep redundant links.
  explicit Surviving(std::int32_t connectivity, Stop stop = {})
      : connectivity_(connectivity), stop_(std::move(stop)) {}

  /// Contracts what no failure can part. `site` has, for each node that can fail, its number in the
  /// network. `image` gets where each node went.
  Instance pose(join::Graph graph, std::vector<Node> site, std::vector<Node>& image) const;

  /// Where many links are equally cheap: a matching of the nodes that lack a line, and their count.
  void start(Incumbent& best, const Context& context) const override;
  /// The cut round each node.
  std::vector<Row> first_rows(const Instance& instance) const override;
  /// The thin cuts of a Gomory–Hu tree, and those round the branches of cut nodes.
  std::vector<Row> violated_rows(const Instance& instance, const Shares& shares,
                                 const Stop& stop) const override;
  bool takes_penalties() const override { return false; }
  /// Near-linear for up to three lines across a cut.
  Cover minimal(const Instance& instance, const Cover& plan) const override;
  /// Cheapest spanning forests, one after another, less what is then redundant.
  Cover plan_near(const Instance& instance, const Shares& shares) const override;
  std::vector<Node> build(Instance& instance, const Cover& links) const override;

 private:
  /// Tries to drop each link of a plan, in this order.
  Cover without_spare(const Instance& instance, const Cover& order) const;

  std::int32_t connectivity_;
  Stop stop_;
};

/// By node: a number that it shares with those that so many disjoint paths of edges lead to.
/// Near-linear, so for more than three paths a large graph's classes may come in pieces.
std::vector<Node> connected_classes(const join::Graph& graph, std::int32_t paths);
/// The lines and these links, with no links yet.
join::Graph lines_with(const Instance& instance, const Cover& links);
/// By node. Empty if none can.
std::vector<bool> failing_nodes(const Instance& instance);

}  // namespace bridgeless::cuts
