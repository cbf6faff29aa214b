#include "graph/alternatives.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "bridgeless/error.hpp"

namespace bridgeless {
namespace {

std::pair<NodeId, NodeId> ordered_ends(const Link& link) {
  return std::minmax(link.source, link.target);
}

}  // namespace

Alternatives::Alternatives(const Names& names, std::span<const Link> candidates) : names_(&names) {
  for (const Link& link : candidates) {
    if (!std::isinf(link.cost)) links_.push_back(link);
  }
  std::ranges::sort(links_, {}, ordered_ends);
}

std::vector<Link> Alternatives::apart_from(std::span<const Link> members) const {
  std::vector<Link> sorted(members.begin(), members.end()), apart;
  std::ranges::sort(sorted, {}, ordered_ends);
  for (auto next = sorted.begin(); next != sorted.end();) {
    const auto inside = std::ranges::equal_range(sorted, ordered_ends(*next), {}, ordered_ends);
    const auto offers = std::ranges::equal_range(links_, ordered_ends(*next), {}, ordered_ends);
    next = inside.end();
    if (std::ranges::any_of(inside, [](const Link& link) { return std::isnan(link.cost); }))
      continue;
    for (const Link& offer : offers) {
      const auto alike = std::ranges::count(inside, offer.cost, &Link::cost);
      if (alike == 0) {
        apart.push_back(offer);
      } else if (alike < std::ranges::count(offers, offer.cost, &Link::cost)) {
        throw Error(fmt::format(
            "two candidates between {} and {} both cost {}, but differ in their groups or routes, "
            "so a plan could not say which it builds; give them different costs",
            (*names_)[offer.source], (*names_)[offer.target], offer.cost));
      }
    }
  }
  return apart;
}

}  // namespace bridgeless
