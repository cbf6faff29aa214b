#include "failures/tally.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "bridgeless/error.hpp"

namespace bridgeless {

Amounts::Amounts(std::size_t nodes, const Exposure& exposure, const Scope& scope) {
  set(Tally::demand, exposure.demand.values, scope, "demands");
  std::vector<double> weighted = exposure.weights.values;
  if (!weighted.empty() && !exposure.demand.values.empty()) {
    for (NodeId node = 0; node < nodes; ++node) weighted[node] *= exposure.demand.values[node];
  }
  set(Tally::weighted, std::move(weighted), scope, "weighted demands");
  if (!has_weights()) units_[Tally::weighted] = units_[Tally::demand];
  set(Tally::customers, exposure.customers.values, scope, "customers");
  std::vector<double> storage(exposure.reserves.empty() ? 0 : nodes);
  std::vector<double> capacity = storage;
  for (const Reserve& reserve : exposure.reserves) {
    storage[reserve.node] += reserve.storage;
    capacity[reserve.node] += reserve.capacity;
  }
  set(Tally::storage, std::move(storage), scope, "tanks' volumes");
  set(Tally::capacity, std::move(capacity), scope, "generators' capacities");
}

void Amounts::set(Tally::Column column, std::vector<double> values, const Scope& scope,
                  const char* name) {
  if (values.empty()) return;
  for (const NodeId node : scope.supply) values[node] = 0;
  const long double total = std::accumulate(values.begin(), values.end(), 0.0L);
  if (std::isinf(total)) throw Error(fmt::format("the {} are more than a number can hold", name));
  const int shift = total > 0 ? 124 - std::ilogb(total) : 0;
  units_[column] = std::ldexp(1.0L, -shift);
  // In two factors, as one might overflow.
  const double half = std::ldexp(1.0, shift / 2);
  const double rest = std::ldexp(1.0, shift - (shift / 2));
  columns_[column].reserve(values.size());
  for (const double value : values) {
    const double scaled = value * half * rest;
    // Each amount keeps 12 digits at the least, and nearly always all of them.
    if (value > 0 && scaled < 0x1p40 && (scaled < 1 || scaled != std::floor(scaled))) {
      throw Error(fmt::format("the {} are too far apart to add up: one is {:g}, and another {:g}",
                              name, std::ranges::max(values), value));
    }
    columns_[column].push_back(static_cast<Amount>(scaled));
  }
}

Tally Amounts::of(NodeId node) const {
  Tally tally{.nodes = 1};
  for (const Tally::Column at : Tally::columns) {
    tally.amounts[at] = columns_[at].empty() ? usual(at) : columns_[at][node];
  }
  if (!has_weights()) tally.amounts[Tally::weighted] = tally[Tally::demand];
  return tally;
}

}  // namespace bridgeless
