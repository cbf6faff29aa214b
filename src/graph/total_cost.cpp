#include "graph/total_cost.hpp"

#include <array>
#include <charconv>
#include <cmath>

namespace bridgeless {

double total_cost(std::span<const Link> links) {
  long double sum = 0;
  for (const Link& link : links) sum += link.cost;
  return links.size() == 1 ? links[0].cost : without_noise(sum);
}

double without_noise(long double result) {
  auto total = static_cast<double>(result);
  if (total == std::floor(total)) return total;
  std::array<char, 32> digits{};
  const auto written =
      std::to_chars(digits.data(), &digits.back(), total, std::chars_format::general, 15);
  std::from_chars(digits.data(), written.ptr, total);
  return total;
}

}  // namespace bridgeless
