#pragma once

#include "tree/instance.hpp"

namespace bridgeless {

/// Drops the links that the rest of a cover makes redundant, dearest first. One sort, then
/// near-linear however long the paths are.
Cover prune(const Instance& instance, const Cover& plan);

}  // namespace bridgeless
