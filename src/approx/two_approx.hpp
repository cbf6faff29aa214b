// Split each link at its LCA into two upward links of the same cost. That at most doubles the
// optimum, and upward links are covered exactly by one primal-dual pass (Frederickson and Ja'Ja',
// 1981): prices rise from the leaves, and the links that they use up are taken from the root.
#pragma once

#include <vector>

#include "tree/instance.hpp"

namespace bridgeless {

struct PricedCover {
  /// Unpruned. It costs at most the sum of the prices.
  Cover cover;
  /// By bridge. No link costs less than the prices on either arm of its path.
  std::vector<Cost> prices;
  /// Some link has two arms, so only half the sum of the prices is a lower bound.
  bool halved = false;
};

/// O(m log m).
PricedCover two_approx(const Instance& instance);

}  // namespace bridgeless
