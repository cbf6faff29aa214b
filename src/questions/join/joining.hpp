#pragma once

#include "search/question.hpp"

namespace bridgeless::join {

/// Two lines, edges or links, must cross every way to divide the nodes. All of it is near-linear,
/// but for finding the cuts that a fractional plan violates.
class Joining final : public Question {
 public:
  /// The cut round each piece.
  std::vector<Row> first_rows(const Instance& instance) const override;
  std::vector<Row> violated_rows(const Instance& instance, const Shares& shares,
                                 const Stop& stop) const override;
  Cover minimal(const Instance& instance, const Cover& plan) const override;
  /// A cheapest spanning forest, and a cover of the tree that it makes.
  Cover plan_near(const Instance& instance, const Shares& shares) const override;
  std::vector<Node> build(Instance& instance, const Cover& links) const override;
};

}  // namespace bridgeless::join
