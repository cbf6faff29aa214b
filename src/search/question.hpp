#pragma once

#include <optional>
#include <vector>

#include "engine/lp.hpp"
#include "relax/rows.hpp"

namespace bridgeless {

class Incumbent;
struct Context;

/// What a plan is. As it stands, a cover of the tree. A question that asks more than the tree
/// expresses overrides these.
class Question {
 public:
  virtual ~Question() = default;

  /// Before all else: a plan and a bound that the question's own structure gives at once, if any.
  virtual void start(Incumbent&, const Context&) const {}
  /// Cuts beyond the bridges' that are worth having from the start.
  virtual std::vector<Row> first_rows(const Instance&) const { return {}; }
  /// The question's `CutFamily`. It finds a row if whole shares cover the tree but are no plan.
  virtual std::vector<Row> violated_rows(const Instance&, const Shares&, const Stop&) const {
    return {};
  }

  /// A row that these links break, whatever else is built.
  virtual std::optional<Row> broken_row(const Instance&, const Cover&) const { return {}; }

  /// How much hangs on a link, for the order in which to try them for a branch.
  virtual double stake(const Instance& instance, LinkId id) const {
    return static_cast<double>(instance.links[id].cost);
  }

  /// Whether each tree edge needs a link and each cut is of the tree alone, as penalties assume.
  virtual bool takes_penalties() const { return true; }

  /// Drops links from a plan, dear ones first, until none is redundant.
  virtual Cover minimal(const Instance& instance, const Cover& plan) const;
  /// A plan that favours links with a large share. If the shares are a whole plan, it is no dearer.
  virtual Cover plan_near(const Instance& instance, const Shares& shares) const;
  /// Makes these links part of the network. Returns where each node went.
  virtual std::vector<Node> build(Instance& instance, const Cover& links) const;

  /// A cut that these links do not meet. With none, and no broken row, they are a plan.
  std::optional<Row> unmet_cut(const Instance& instance, const Cover& links) const;
};

/// By the factor-2 method on the paths, and the cheapest links for what that leaves. Unpruned.
Cover quick_cover(const Instance& instance);

/// A copy in which a link is cheaper the larger its share, and free only with a share of 1.
Instance discounted(const Instance& instance, const Shares& shares);

}  // namespace bridgeless
