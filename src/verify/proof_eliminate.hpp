#pragma once

#include <cstdint>
#include <vector>

#include "verify/proof_state.hpp"

namespace bridgeless::checker {

/// At this cost, links cover the edges that are done and these ones of the bag.
struct Choice {
  Wide cost;
  std::uint64_t covered;
  /// In a `Record`: 0 for the empty choice, a link's position plus one, and then the results.
  Index number = 0;
};
using Choices = std::vector<Choice>;

/// The tables of an elimination that drops no cover within `slack` of the lightest.
struct Record {
  /// Each of `left` with each of `right`, but one that covers `enough` stays as it is.
  struct Join {
    Choices left, right, result;
    std::uint64_t enough;
  };

  Wide slack = 0;
  std::vector<Join> joins;
  /// The one choice of each table that no join reads.
  std::vector<Index> finished;
  Index numbers = 0;
  std::size_t held = 0;
};

/// The least weight of links that cover every tree edge, by dynamic programming in this order, or
/// else some number above `most`. No weight is above 2¹¹⁸, and nor is `most`.
Wide lightest_cover(const State& state, std::span<const Wide> weights, Numbers order, Wide most,
                    Meter& meter, Record* record = nullptr);
/// The same for the costs.
Wide least_cover(const State& state, Numbers order, Meter& meter);

}  // namespace bridgeless::checker
