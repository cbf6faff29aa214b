// The losses of a network whose joins count as edges. A failure that cuts off a chain of islands
// then leaves one part, and not one for each. The joins make no cycle, so such a part holds at most
// one part outside the islands. That loses what it would without them, and the rest loses in
// proportion to its demand.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "outages/remains.hpp"

namespace bridgeless {

class Joined {
 public:
  /// `apart` has no links, and `splitter` has the joins.
  Joined(const Losses& losses, Remains apart, const Splitter& splitter);

  /// Comes before the splitter takes the failure. All below is about that failure.
  void open(FailureId id);
  /// Gives the splitter's unfed parts their losses, and the tallies of what is needed in them.
  void weigh(std::span<Remains::Part> parts, std::span<const std::uint32_t> part_of_id) const;
  /// The shut nodes of joined islands.
  UnfedPart shut() const;
  /// Whether a node that is unfed, or shut in an island, is out.
  bool counts(NodeId node);

  /// Adds the failure to `island_risks`.
  void record();
  /// By part of failure 0: what it loses in the recorded failures, if it is joined.
  std::vector<long double> island_risks() const;

 private:
  bool is_joined(NodeId node) const { return !splitter_->in_base(splitter_->tree().zone_of(node)); }
  bool is_unfed(NodeId node) const {
    return is_joined(node) && !splitter_->is_fed(splitter_->part_of(node));
  }
  /// A piece that the failure cuts from an island, and that is too small to count.
  bool is_sliver(const Remains::Part& part) const {
    return part.in_base && !part.shut && !part.needed && !is_small_[part.base];
  }
  Tally small_before(Node position) const;
  void weigh_as_island(UnfedPart& part) const;

  const Losses* losses_;
  Remains apart_;
  const Splitter* splitter_;
  Failure failure_;
  /// By node: its part of failure 0, or `none`. By such a part: whether it is too small to count.
  std::vector<std::uint32_t> island_of_;
  std::vector<bool> is_small_;
  /// By tree: the positions of the small islands' nodes, each with the sum up to it.
  std::vector<std::vector<std::pair<Node, Tally>>> small_;
  /// By tree and position: how many more hours a year that node is out than the one before.
  std::vector<std::vector<long double>> hours_;
  /// By island: what its shut nodes add to that, less what its slivers do not lose.
  std::vector<long double> corrections_;
};

}  // namespace bridgeless
