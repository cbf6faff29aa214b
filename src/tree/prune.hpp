#pragma once

#include "tree/instance.hpp"

namespace bridgeless {

/// Drops the links that the rest of a cover makes redundant, dearest first, and those named from
/// `first_to_go` on before all others. One sort, then near-linear however long the paths are.
Cover prune(const Instance& instance, const Cover& plan, LinkName first_to_go = LinkName{none});

}  // namespace bridgeless
