#pragma once

#include <span>
#include <vector>

#include "graph/sorted_order.hpp"
#include "tree/instance.hpp"

namespace bridgeless {

/// The links from the least weight to the greatest, equal ones in order. No weight is negative.
template <class Weight>
Cover lightest_first(const ByLink<Weight>& weights) {
  Cover order;
  order.reserve(weights.size());
  for (const std::uint32_t at : sorted_order(std::span<const Weight>(weights))) {
    order.push_back(LinkId{at});
  }
  return order;
}

Cover cheapest_first(const Instance& instance);

/// By bridge: the first of these links that crosses it, or `no_link`. Near-linear.
std::vector<LinkId> first_links(const Instance& instance, std::span<const LinkId> order);

/// By bridge: the cheapest link over it that is `allowed`, which is empty if all are.
std::vector<LinkId> cheapest_links(const Instance& instance, const ByLink<bool>& allowed = {});

/// Takes each of these links that is the first to cross some bridge. Unpruned.
Cover greedy_cover(const Instance& instance, std::span<const LinkId> order);

}  // namespace bridgeless
