// How links bring supply to the islands, each by one way: Prim's method from the supply, with the
// island that gains most for the money next. The links that it takes are a plan's joins.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "outages/outages.hpp"

namespace bridgeless {

struct Joining {
  /// Feeds one island, by a link or by a one-way edge.
  struct Step : Remains::Way {
    std::uint32_t island = 0;
    double cost = 0;
  };

  /// Among the usable `links`, while the money lasts. The `paid` ones cost nothing. Near-linear.
  Joining(const Outages& outages, Built links, Built paid = {},
          double money = std::numeric_limits<double>::infinity());

  /// Drops the branches that cost at least what they feed is worth. With no price, all that is
  /// needed is worth any cost, and so are the zones that `stay`.
  void prune(std::optional<double> price, const std::vector<bool>& stay = {});
  /// In increasing order.
  std::vector<std::uint32_t> joins() const;

  /// The parts of failure 0.
  std::vector<Remains::Part> islands;
  /// A one-way edge follows as soon as it can feed.
  std::vector<Step> steps;
};

}  // namespace bridgeless
