#pragma once

#include <algorithm>
#include <cstddef>

namespace bridgeless {

/// The item that a loop now at `i` will soon reach. On a large graph each step misses the cache,
/// and prefetching for this item lets the misses overlap.
template <class Items>
const auto& ahead(const Items& items, std::size_t i, std::size_t distance = 16) {
  return items.data()[std::min(i + distance, items.size() - 1)];
}

}  // namespace bridgeless
