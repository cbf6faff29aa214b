#pragma once

#include <cstdint>
#include <limits>

namespace bridgeless {

/// A node of a tree or of a working graph. `NodeId` is a node of the user's network.
using Node = std::uint32_t;

inline constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();

}  // namespace bridgeless
