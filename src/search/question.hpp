#pragma once

#include <optional>
#include <vector>

#include "engine/lp.hpp"
#include "relax/rows.hpp"

namespace bridgeless {

/// What a plan is. As it stands, a cover of the tree. A question whose cuts the tree does not all
/// express overrides these, and they serve each instance that has ties.
class Question {
 public:
  virtual ~Question() = default;

  /// Cuts beyond the bridges' that are worth having from the start.
  virtual std::vector<Row> first_rows(const Instance&) const { return {}; }
  /// The question's `CutFamily`. It finds a row if whole shares cover the tree but are no plan.
  virtual std::vector<Row> violated_rows(const Instance&, const Shares&, const Stop&) const {
    return {};
  }

  /// Whether each tree edge needs a link and each cut is of the tree alone, as penalties assume.
  virtual bool takes_penalties() const { return true; }

  /// Drops links from a plan, dear ones first, until none is redundant.
  virtual Cover minimal(const Instance& instance, const Cover& plan) const;
  /// A plan that favours links with a large share. If the shares are a whole plan, it is no dearer.
  virtual Cover plan_near(const Instance& instance, const Shares& shares) const;
  /// Makes these links part of the network. Returns where each node went.
  virtual std::vector<Node> build(Instance& instance, const Cover& links) const;

  /// A cut that these links do not meet, if they are no plan.
  std::optional<Row> unmet_cut(const Instance& instance, const Cover& links) const;
};

/// A copy in which a link is cheaper the larger its share, and free only with a share of 1.
Instance discounted(const Instance& instance, const Shares& shares);

}  // namespace bridgeless
