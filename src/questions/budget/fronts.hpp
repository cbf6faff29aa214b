// Sets of partial plans of which none has both less cost and less risk than another, and the
// multiple-choice knapsack that picks one plan from each of several such sets.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "exact/frontier_table.hpp"
#include "questions/budget/tradeoff.hpp"

namespace bridgeless::budget {

struct Partial {
  Cost cost = 0;
  Cost risk = 0;
  /// As in a `TableEntry`.
  Picks picks = none;
  Picks more = none;
};
/// Cheapest first.
using Front = std::vector<Partial>;

class Fronts {
 public:
  /// Picks below `links` are links.
  Fronts(std::size_t links, Effort& effort) : links_(links), effort_(effort) {}

  /// Sorts the plans and drops those that are beaten. False if the effort does not last.
  bool tidy(Front& front);

  /// Sets `best` to the wanted plan of least risk that takes one part from each front, if there is
  /// one. It works outwards from the parts of least weight (Pisinger, 1995). False as above.
  bool pack(const std::vector<Front>& fronts, const Exchange& exchange, Wanted wanted,
            std::optional<Cover>& best);

 private:
  Cover unfold(std::vector<Picks> sets) const;

  std::size_t links_;
  Effort& effort_;
  std::vector<std::array<Picks, 2>> unions_;
};

}  // namespace bridgeless::budget
