// The links that leave a run of a hub tree's order, in time that grows with their number and not
// with the run. Their ends are sorted by position, and a binary tree over blocks of ends holds how
// far the other ends reach.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "outages/hub_tree.hpp"

namespace bridgeless {

class LinkEnds {
 public:
  struct End {
    /// Positions.
    Node here = 0, there = 0;
    std::uint32_t link = 0;
  };

  LinkEnds(const HubTree& tree, std::span<const Link> links, std::span<const std::uint32_t> chosen)
      : ends_(tree.order.size(),
              [&](const auto& put) {
                for (const std::uint32_t at : chosen) {
                  const Node a = tree.position[links[at].source];
                  const Node b = tree.position[links[at].target];
                  put(a, {a, b, at});
                  put(b, {b, a, at});
                }
              }),
        leaves_(std::bit_ceil((ends_.items().size() / block) + 1)),
        reach_(2 * leaves_, {none, 0}) {
    const auto widen = [&](std::size_t at, Run by) {
      reach_[at] = {std::min(reach_[at].begin, by.begin), std::max(reach_[at].end, by.end)};
    };
    for (std::size_t i = 0; i < ends_.items().size(); ++i) {
      widen(leaves_ + (i / block), {ends_.items()[i].there, ends_.items()[i].there + 1});
    }
    for (std::size_t at = reach_.size() - 1; at > 1; --at) widen(at / 2, reach_[at]);
  }

  /// Calls `found(end)` for the ends in the run whose links leave it, until one call is true.
  template <class Found>
  bool any_leaving(Run run, const Found& found) const {
    const std::span<const End> all = ends_.items();
    const auto first = static_cast<std::size_t>(ends_[run.begin].data() - all.data());
    const std::span<const End> at_last = ends_[run.end - 1];
    const auto last = static_cast<std::size_t>(at_last.data() - all.data()) + at_last.size();
    for (std::size_t i = first; i < last;) {
      std::size_t at = leaves_ + (i / block);
      if (stays_in(reach_[at], run)) {
        std::size_t width = 1;
        for (; at % 2 == 0 && stays_in(reach_[at / 2], run); at /= 2) width *= 2;
        i = ((i / block) + width) * block;
        continue;
      }
      for (const std::size_t stop = std::min(last, ((i / block) + 1) * block); i < stop; ++i) {
        if (!stays_in({all[i].there, all[i].there + 1}, run) && found(all[i])) return true;
      }
    }
    return false;
  }

 private:
  static constexpr std::size_t block = 16;
  static bool stays_in(Run reach, Run run) {
    return run.begin <= reach.begin && reach.end <= run.end;
  }

  Buckets<End> ends_;
  std::size_t leaves_;
  std::vector<Run> reach_;
};

}  // namespace bridgeless
