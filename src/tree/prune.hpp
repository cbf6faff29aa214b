#pragma once

#include "tree/instance.hpp"

namespace bridgeless {

/// Drops the links that the rest of a cover makes redundant, dearest first, or with `losses_first`
/// those before all others. One sort, then near-linear however long the paths are.
Cover prune(const Instance& instance, const Cover& plan, bool losses_first = false);

}  // namespace bridgeless
