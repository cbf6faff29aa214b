// Columns of numbers as short texts, which page/data.js unpacks.
#pragma once

#include <bit>
#include <cstdint>
#include <functional>
#include <string>

namespace bridgeless {

/// A text of 32-bit integers, `none` being -1. Each is its difference from the one before,
/// with the sign in the lowest bit, in groups of five bits, lowest first. A group is the character
/// '?' + bits if it is the last, and else '_' + bits; '!' stands in for a backslash.
template <class Items, class Value = std::identity>
std::string packed_column(const Items& items, Value value = {}) {
  std::string text;
  std::int64_t previous = 0;
  for (const auto& item : items) {
    const std::int64_t next = static_cast<std::int32_t>(std::invoke(value, item));
    std::int64_t bits = next >= previous ? 2 * (next - previous) : (2 * (previous - next)) - 1;
    for (; bits >= 32; bits >>= 5) text += static_cast<char>('_' + (bits & 31));
    const auto last = static_cast<char>('?' + bits);
    text += last == '\\' ? '!' : last;
    previous = next;
  }
  return text;
}

/// The upper half of each double, rounded: six significant digits.
template <class Items, class Value = std::identity>
std::string packed_amounts(const Items& items, Value value = {}) {
  return packed_column(items, [&](const auto& item) {
    const double amount = std::invoke(value, item);
    return (std::bit_cast<std::uint64_t>(amount) + 0x8000'0000) >> 32;
  });
}

}  // namespace bridgeless
