#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace bridgeless {

/// The positions of `keys` from the least to the greatest, equal ones in order. No key is negative.
/// A radix sort: several times faster than comparing, and one pass where all keys are equal.
std::vector<std::uint32_t> sorted_order(std::span<const double> keys);
std::vector<std::uint32_t> sorted_order(std::span<const std::int64_t> keys);

}  // namespace bridgeless
