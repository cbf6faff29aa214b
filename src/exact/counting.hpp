// Where costs are nearly equal, the LP saves most by building a part of a link too few. A search at
// unit costs bounds the number of links, and that bound is a row of the LP.
#pragma once

#include <cstdint>

#include "exact/branch_and_cut.hpp"
#include "search/incumbent.hpp"

namespace bridgeless {

class Counting {
 public:
  /// Searches at unit costs up to this level. `best` has a plan. The arguments must outlive it.
  Counting(Incumbent& best, int level, const Context& context);

  /// That a plan has at least so many links.
  Row row() const;
  /// If the shares sum to the fewest links and the best plan has more: RINS with a surcharge on
  /// each link. At the true costs it would give up a small plan for a larger one of shorter links.
  void follow(const Shares& shares, std::int64_t work);

 private:
  Incumbent& best_;
  const Context& context_;
  LowerBound fewest_;
  /// A plan with few links, which may be dearer than the best.
  Cover small_plan_;
};

}  // namespace bridgeless
