// The checker. It shares no algorithm with the solver.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "bridgeless/figures.hpp"
#include "bridgeless/network.hpp"

namespace bridgeless {

struct Verdict {
  /// One piece, no bridge apart from what the scope spares, and no faults.
  bool valid = false;
  double cost = 0;
  std::size_t links = 0;
  /// As `Plan::unprotected`.
  std::vector<Bridge> unprotected;
  std::size_t components_after = 0;
  /// A sentence for each link that was not offered, not at that cost, or not that often, and for
  /// each required link that is missing.
  std::vector<std::string> faults;
  /// As `Plan::weak_points`. A valid plan leaves none.
  WeakPoints weak_points;
  std::optional<Risk> risk;
};

/// Checks a plan against the network and, if given, the candidates. A link whose cost is NaN
/// states none: it costs what it was offered at, or 1 with no candidates.
Verdict verify(const Network& network, std::span<const Link> plan, const Scope& scope = {},
               const Candidates* offered = nullptr);

}  // namespace bridgeless
