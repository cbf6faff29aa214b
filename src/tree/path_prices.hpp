#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "tree/instance.hpp"

namespace bridgeless {

/// A price on each bridge, summed along any link's path in constant time.
class PathPrices {
 public:
  PathPrices() = default;
  PathPrices(const RootedTree& tree, std::vector<double> prices)
      : to_root_(std::move(prices)),
        whole_(std::ranges::all_of(to_root_, [](double p) { return p == std::floor(p); })) {
    tree.sum_root_paths(to_root_);
  }

  double along(const TreeLink& link) const { return path_sum(to_root_, link); }

  /// Whether the link costs less than its bridges' prices. Exact for whole numbers; where sums
  /// are rounded, it errs towards yes.
  bool exceed_cost_of(const TreeLink& link) const {
    const double deepest = std::max(to_root_[link.u], to_root_[link.v]);
    return link.cost < along(link) + (whole_ && deepest < 0x1p52 ? 0 : deepest * 0x1p-30);
  }

 private:
  std::vector<double> to_root_;
  bool whole_ = true;
};

}  // namespace bridgeless
