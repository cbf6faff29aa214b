#pragma once

#include <optional>
#include <vector>

#include "bridgeless/figures.hpp"
#include "bridgeless/network.hpp"

namespace bridgeless {

struct Inspection {
  NetworkSummary network;
  /// The bridges that the scope does not spare, greatest impact first, then in the edges' order.
  std::vector<Bridge> bridges;
  WeakPoints weak_points;
  std::optional<Risk> risk;
};

Inspection inspect(const Network& network, const Scope& scope = {});

}  // namespace bridgeless
