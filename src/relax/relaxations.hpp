// The LPs that `bound` reports. Each is the one cutting-plane loop with another family.
#pragma once

#include <span>

#include "engine/linear_model.hpp"
#include "relax/prices.hpp"
#include "relax/relaxed.hpp"
#include "relax/shadow_closure.hpp"

namespace bridgeless {

struct PricedRelaxation : Relaxed {
  /// They prove `lower_bound`.
  PricedBound priced;
  /// The rows in the last model, beyond those of the bridges.
  std::size_t cuts = 0;
};

/// The cut LP; with `odd`, violated odd cuts are added until there is none, or they stall.
PricedRelaxation solve_cut_lp(const Instance& instance, bool odd, const EngineLimits& limits = {});

/// LP0 of §3: cover each bridge, and take at most 1 of each overlapping pair.
PricedRelaxation solve_lp0(const ShadowClosure& closure, const EngineLimits& limits = {});

/// For other solvers, with these costs for the links. The first is the compact LP, and the second
/// has a row for each bridge and then for each pair.
LinearModel compact_model(const Instance& instance, std::span<const double> costs,
                          std::span<const Row> cuts = {});
LinearModel lp0_model(const ShadowClosure& closure, std::span<const double> costs);

}  // namespace bridgeless
