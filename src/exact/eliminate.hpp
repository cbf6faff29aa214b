// Bucket elimination (Dechter, 1999): dynamic programming over a tree decomposition of the bridges,
// with no LP. It is exact, linear in the instance and exponential in its width.
#pragma once

#include <optional>

#include "exact/frontier_table.hpp"
#include "search/context.hpp"
#include "tree/lower_bound.hpp"

namespace bridgeless {

/// A plan, and a bound on all plans.
struct BoundedCover {
  Cover plan;
  LowerBound bound;
};

/// The tables of an elimination that keeps every cover within `slack` of the cheapest.
struct EliminationLog {
  /// A range of `entries`.
  using Table = IdRange<std::uint32_t>;
  /// As `TableAlgebra::join`. With an `exempt` bit, each entry on the right picks one link.
  struct Join {
    Table left, right, result;
    Mask exempt;
  };

  Cost slack = 0;
  std::vector<BridgeId> order;
  /// The first is the empty table's.
  FrontierTable entries = FrontierTable(1);
  std::vector<Join> joins;
  /// The one entry of each table that no join reads.
  std::vector<std::uint32_t> finished;
};

/// A cheapest cover of the tree, which is a plan if there are no ties. It gives up on a wide
/// instance, or when the effort of this level is spent.
std::optional<BoundedCover> eliminate(const Instance& instance, int level, const Context& context,
                                      EliminationLog* log = nullptr);

}  // namespace bridgeless
