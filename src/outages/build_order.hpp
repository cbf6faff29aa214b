#pragma once

#include <cstdint>
#include <vector>

#include "outages/outages.hpp"

namespace bridgeless {

struct LinkOrder {
  std::vector<std::uint32_t> links;
  /// By link: the risk once it and those before it are built.
  std::vector<double> risk_after;
};

/// A plan's links, the most risk removed for the money first. Those that remove none that the
/// others leave are dropped, the dearest first, unless they are among `required`, which is part of
/// the plan. With `feed_all`, one stays too if a needed part that loses nothing depends on it.
/// With many islands, the joins come first, and only those that feed nothing are dropped.
LinkOrder order_to_build(const Outages& outages, Built plan, Built required, bool feed_all = false);

}  // namespace bridgeless
