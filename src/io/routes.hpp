// Lines that a file gives more than once. The copies would pass for lines that protect each other.
#pragma once

#include <cstdint>
#include <vector>

#include "bridgeless/network.hpp"

namespace bridgeless {

/// By edge: one edge that stands for all that join the same nodes and stay within `snap` of each
/// other. An edge with no shape stands for itself.
/// O(n log n) in the vertices.
std::vector<std::uint32_t> find_routes(const Network& network, Coordinates coordinates,
                                       double snap);
/// The same for rows with no line: those with one id, the same ends and the same length are one.
std::vector<std::uint32_t> find_repeated_rows(const Network& network);

}  // namespace bridgeless
