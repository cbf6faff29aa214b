// A plan for a budget by the usual rule for a knapsack, with gains counted lazily (Minoux, 1978).
#pragma once

#include "questions/budget/tradeoff.hpp"

namespace bridgeless::budget {

struct Greedy {
  /// In the order taken, after those that it started with.
  Cover links;
  /// Cost for each step of risk, of the first link that did not fit; zero if all did.
  double margin = 0;
};

/// Adds links of `pool` to `start`, the most risk removed for the money first, while they fit the
/// budget and remove any. O(links · log) for each time that a link's gain has to be counted.
Greedy greedy(const Tradeoff& tradeoff, Cover start, const Cover& pool, Sum budget);

}  // namespace bridgeless::budget
