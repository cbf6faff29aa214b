// A plan within the budget that beats a given risk weighs little more than the best plan at any
// rate of exchange. So elimination keeps every entry within that slack, a pass back finds the
// entries that such a plan can use, a pass forward lists their plans by cost and risk, and a
// knapsack ends it.
#pragma once

#include <optional>

#include "questions/budget/fronts.hpp"

namespace bridgeless::budget {

/// Sets `best` to the wanted plan of least risk, if there is one; `near` must hold all of those.
/// False if the instance is too wide, or the effort of this level is spent. If true, the
/// tradeoff's steps are a whole proof.
bool best_of_near(Tradeoff& tradeoff, const NearBest& near, Wanted wanted, int level,
                  const Context& context, std::optional<Choice>& best);

}  // namespace bridgeless::budget
