#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

namespace bridgeless {

/// The positions of `keys` from the least to the greatest, equal ones in order. No key is negative.
/// A radix sort: several times faster than comparing, and one pass where all keys are equal.
std::vector<std::uint32_t> sorted_order(std::span<const double> keys);
std::vector<std::uint32_t> sorted_order(std::span<const std::int64_t> keys);

/// Sorts ids and drops the repeats. Where they are many and dense, it marks them instead.
template <class Id>
void sort_once_each(std::vector<Id>& ids) {
  const std::size_t words =
      ids.empty() ? 0 : 1 + (static_cast<std::size_t>(std::ranges::max(ids)) / 64);
  if (words > ids.size()) {
    std::ranges::sort(ids);
    return void(ids.erase(std::ranges::unique(ids).begin(), ids.end()));
  }
  std::vector<std::uint64_t> marks(words);
  for (const Id id : ids) {
    marks[static_cast<std::size_t>(id) / 64] |= std::uint64_t{1}
                                                << (static_cast<std::size_t>(id) % 64);
  }
  ids.clear();
  for (std::size_t word = 0; word < words; ++word) {
    for (std::uint64_t left = marks[word]; left != 0; left &= left - 1)
      ids.push_back(static_cast<Id>((64 * word) + std::countr_zero(left)));
  }
}

}  // namespace bridgeless
