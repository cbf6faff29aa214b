#include "graph/sorted_order.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

namespace bridgeless {
namespace {

template <class Key>
std::vector<std::uint32_t> radix_order(std::span<const Key> keys) {
  // Doubles that are not negative compare as their bits do. Adding zero turns -0 into 0.
  struct Entry {
    std::uint64_t bits;
    std::uint32_t position;
    auto operator<=>(const Entry&) const = default;
  };
  std::vector<Entry> entries(keys.size());
  std::uint64_t varying = 0;
  for (std::uint32_t i = 0; i < keys.size(); ++i) {
    entries[i] = {std::bit_cast<std::uint64_t>(keys[i] + Key{0}), i};
    varying |= entries[i].bits ^ entries[0].bits;
  }

  constexpr std::size_t digits = 1 << 10;
  if (varying != 0 && entries.size() < digits / 4) {
    std::ranges::sort(entries);
    varying = 0;
  }
  std::vector<Entry> moved(varying == 0 ? 0 : entries.size());
  while (varying != 0) {
    const int shift = std::countr_zero(varying);
    varying &= ~(std::uint64_t{digits - 1} << shift);
    std::array<std::uint32_t, digits> next{};
    for (const Entry& entry : entries) ++next[(entry.bits >> shift) % digits];
    std::exclusive_scan(next.begin(), next.end(), next.begin(), 0U);
    for (const Entry& entry : entries) moved[next[(entry.bits >> shift) % digits]++] = entry;
    entries.swap(moved);
  }

  std::vector<std::uint32_t> order(entries.size());
  std::ranges::transform(entries, order.begin(), &Entry::position);
  return order;
}

}  // namespace

std::vector<std::uint32_t> sorted_order(std::span<const double> keys) { return radix_order(keys); }
std::vector<std::uint32_t> sorted_order(std::span<const std::int64_t> keys) {
  return radix_order(keys);
}

}  // namespace bridgeless
