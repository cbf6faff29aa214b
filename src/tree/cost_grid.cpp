#include "tree/cost_grid.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <utility>

namespace bridgeless {
namespace {

/// Up to here a double holds every whole number.
constexpr double exact_range = 0x1p53;

std::int64_t nearest_whole(double value) {
  const auto whole = static_cast<std::int64_t>(value);
  return whole + (value - static_cast<double>(whole) >= 0.5 ? 1 : 0);
}

/// The cost in units of its last decimal place, or -1 if it has more places.
std::int64_t as_decimal(double cost, double power_of_ten) {
  if (cost * power_of_ten >= exact_range) return -1;
  const std::int64_t whole = nearest_whole(cost * power_of_ten);
  return static_cast<double>(whole) / power_of_ten == cost ? whole : -1;
}

/// For costs of up to six decimal places.
std::optional<CostGrid> decimal_grid(std::span<const Link> links, double largest) {
  for (CostGrid grid; grid.decimals <= 6; ++grid.decimals, grid.power_of_ten *= 10) {
    std::int64_t divisor = 0;
    const auto fits = [&](const Link& link) {
      if (link.cost > largest) return true;
      const std::int64_t whole = as_decimal(link.cost, grid.power_of_ten);
      if (divisor != 1 && whole != divisor) divisor = std::gcd(divisor, whole);
      return whole >= 0;
    };
    if (!std::ranges::all_of(links, fits)) continue;
    grid.step = static_cast<double>(std::max<std::int64_t>(divisor, 1));
    return grid;
  }
  return std::nullopt;
}

/// For whole numbers times any one factor, by continued fractions. On a fine grid such costs would
/// lose their ties, and their bounds could not be rounded up.
std::optional<CostGrid> multiples_grid(std::span<const Link> links, double least, double largest) {
  constexpr double most_steps = 0x1p36;
  constexpr double noise = 0x1p-50;
  double parts = 1;  // Of the least cost.
  for (const Link& link : links) {
    if (link.cost > largest) continue;
    const double ratio = link.cost / least * parts;
    double denominator = 1;
    double earlier = 0;
    for (double rest = ratio;;) {
      if (!(largest / least * parts * denominator <= most_steps)) return std::nullopt;
      const double multiple = ratio * denominator;
      if (std::abs(multiple - std::round(multiple)) <= multiple * noise) break;
      rest = 1 / (rest - std::floor(rest));
      earlier = std::exchange(denominator, (std::floor(rest) * denominator) + earlier);
    }
    parts *= denominator;
  }
  // A step that is a little short keeps each cost above its multiple.
  const double step = least / parts * (1 - (8 * noise));
  return std::isnormal(step) ? std::optional(CostGrid{.step = step}) : std::nullopt;
}

}  // namespace

CostGrid CostGrid::fit(std::span<const Link> candidates, std::size_t nodes, double plan_cost) {
  constexpr double most = std::numeric_limits<double>::max();
  double least = most;
  double largest = 0;
  for (const Link& link : candidates) {
    if (link.cost > 0) least = std::min(least, link.cost);
    if (link.cost <= most) largest = std::max(largest, link.cost);
  }
  if (largest == 0) return {};
  // Four times, so that no approximation finds a capped link worth taking.
  largest = std::clamp(4 * plan_cost, least, largest);

  std::optional<CostGrid> grid = decimal_grid(candidates, largest);
  if (!grid) grid = multiples_grid(candidates, least, largest);
  if (!grid) {
    // A link has 53 bits, and a link for each node 61, which elimination needs.
    const int spare = 1 + std::ilogb(std::clamp(64 * (plan_cost / largest), 1.0, 1.0 + nodes));
    const int exponent = std::ilogb(largest) + 1 - std::min(53, 61 - spare);
    grid = {.step = std::ldexp(1.0, std::max(exponent, -1074)), .exact = false};
    grid->coarse = least < grid->step * 0x1p33;
  }
  grid->cap = static_cast<Cost>(exact_range);
  grid->cap = std::max<Cost>(grid->steps(largest), 1);
  return *grid;
}

Cost CostGrid::steps(double cost) const {
  if (decimals > 0) {
    const std::int64_t whole = as_decimal(cost, power_of_ten);
    cost =
        whole >= 0 ? static_cast<double>(whole) : std::floor(cost * power_of_ten * (1 - 0x1p-50));
  }
  const double quotient = cost / step;
  if (quotient > static_cast<double>(cap)) return cap;
  const auto whole = static_cast<Cost>(quotient);
  // The division may have rounded up to a whole number.
  return whole - (step != 1 && std::fma(static_cast<double>(whole), step, -cost) > 0 ? 1 : 0);
}

double CostGrid::restore(Sum steps) const {
  auto count = static_cast<double>(steps);
  if (static_cast<Sum>(count) > steps) count = std::nextafter(count, 0);
  const double product = count * step;
  const bool rounded_up = std::fma(count, step, -product) < 0;
  return (rounded_up ? std::nextafter(product, 0) : product) / power_of_ten;
}

}  // namespace bridgeless
