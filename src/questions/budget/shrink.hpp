// The rules of exact/reduce.hpp, as far as they hold for cost and risk at once. For each wanted
// plan they keep one with no more cost and no more risk.
#pragma once

#include "questions/budget/tradeoff.hpp"

namespace bridgeless::budget {

/// False if it finds that no plan is wanted; the steps are then a whole proof of that.
bool shrink(Tradeoff& tradeoff, Wanted wanted, const std::optional<NearBest>& near,
            const Context& context);

}  // namespace bridgeless::budget
