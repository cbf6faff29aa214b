// Odd cuts from their definition, by walking paths. For trees of a dozen bridges.
#pragma once

#include <algorithm>
#include <bit>
#include <span>
#include <vector>

#include "engine/lp.hpp"
#include "tree/instance.hpp"

namespace bridgeless::test {

inline unsigned bridge_mask(std::span<const BridgeId> bridges) {
  unsigned mask = 0;
  for (const Node bridge : bridges) mask |= 1U << bridge;
  return mask;
}

/// By link: the mask of its bridges.
inline ByLink<unsigned> path_masks(const Instance& instance) {
  ByLink<unsigned> masks;
  for (const TreeLink& link : instance.links) {
    masks.push_back(0);
    instance.for_path(link, [&](Node bridge) { masks.back() |= 1U << bridge; });
  }
  return masks;
}

inline int half_up(unsigned mask) { return (std::popcount(mask) + 1) / 2; }

/// The masks of the odd sets of at most `most` bridges.
inline std::vector<unsigned> odd_masks(const Instance& instance, int most = 32) {
  std::vector<unsigned> masks;
  for (unsigned mask = 2; mask < 1U << instance.tree.size(); mask += 2) {
    if (std::popcount(mask) % 2 == 1 && std::popcount(mask) <= most) masks.push_back(mask);
  }
  return masks;
}

/// What an engine's tolerance is a share of: 1, or the largest of costs that fill the grid.
inline double cost_unit(const Instance& instance) {
  const Cost largest = std::ranges::max(instance.links, {}, &TreeLink::cost).cost;
  return largest > 1000 ? static_cast<double>(largest) : 1;
}

/// The LP with a covering row for each odd set of at most `most` bridges: 1 gives the cut LP.
inline double explicit_odd_cut_value(const Instance& instance, int most = 32) {
  const double unit = cost_unit(instance);
  const ByLink<unsigned> paths = path_masks(instance);
  SparseBatch columns, rows;
  std::vector<double> costs;
  for (const TreeLink& link : instance.links) {
    costs.push_back(static_cast<double>(link.cost) / unit);
    columns.close(0, 1);
  }
  for (const unsigned cut : odd_masks(instance, most)) {
    for (const LinkId id : paths.ids()) {
      if ((paths[id] & cut) != 0) rows.add(raw(id), half_up(paths[id] & cut));
    }
    rows.close(half_up(cut), infinity);
  }
  const auto lp = highs_lp();
  lp->add_columns(costs, columns);
  lp->add_rows(rows);
  return lp->solve({}) == Outcome::optimal ? lp->objective() * unit : -1;
}

}  // namespace bridgeless::test
