// What the rules of reduce.hpp remove. Comparing all pairs of links or of bridges is quadratic, so
// only those that meet at a node are compared, which finds nearly all. `plain` is by link, and
// empty if all are.
#pragma once

#include <vector>

#include "graph/workers.hpp"
#include "tree/lower_bound.hpp"

namespace bridgeless {

/// By link: one that shares an end, covers all that it does and costs no more; or `no_link`.
/// Following these never leads in a circle.
ByLink<LinkId> dominating_links(const Instance& instance, const ByLink<bool>& plain,
                                Workers& workers);

/// Makes each witness one that stays, and returns the step that drops the others.
ProofStep dominated_step(ByLink<LinkId>& witness);

/// Says whether a plain link costs `margin` or more above the cheapest plain ones over each of its
/// bridges together. The instance must outlive it.
class Overpriced {
 public:
  Overpriced(const Instance& instance, ByLink<bool> plain, Sum margin = 0, bool faulty = false);

  bool operator()(LinkId id) const {
    return !needed_[id] &&
           instance_.links[id].cost >= covered_sum(to_root_, instance_, id) + margin_;
  }
  /// By bridge.
  const std::vector<LinkId>& cheapest() const { return cheapest_; }
  /// The same for a proof.
  ProofStep::List witnesses() const;

 private:
  const Instance& instance_;
  Sum margin_;
  std::vector<LinkId> cheapest_;
  std::vector<Sum> to_root_;
  ByLink<bool> needed_;
};

/// By node: a bridge whose links all cover its bridge too, or 0. Following these never leads in a
/// circle.
std::vector<Node> implied_bridges(const Instance& instance, const ByLink<bool>& plain,
                                  Workers& workers);

}  // namespace bridgeless
