// The shadow closure of §2 and the overlapping pairs of §3. Only LP0 and its Lasserre levels list
// shadows: a link over k bridges has k(k + 1)/2.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "graph/buckets.hpp"
#include "tree/instance.hpp"

namespace bridgeless {

using LinkPair = std::pair<LinkId, LinkId>;

struct ShadowClosure {
  /// One link for each pair of nodes on some link's path. It has the name and the cost of the
  /// cheapest link of the given instance whose path holds both, so names repeat.
  Instance instance;
  /// By link: the first and the last bridge of its path.
  ByLink<std::array<Node, 2>> end_bridges;
  /// By bridge: δ(ê), the links over it.
  Buckets<LinkId> over;
  /// Each overlapping pair, once.
  std::vector<LinkPair> pairs;

  /// Paths meet in a path. So they share a bridge, and one holds an end of the other, exactly when
  /// one holds an end bridge of the other. A link overlaps itself.
  bool overlap(LinkId a, LinkId b) const { return holds_end(a, b) || holds_end(b, a); }
  bool holds_end(LinkId holder, LinkId other) const {
    const TreeLink& link = instance.links[holder];
    return instance.crosses(link, end_bridges[other][0]) ||
           instance.crosses(link, end_bridges[other][1]);
  }
};

/// Nothing if there are more than `max_pairs` overlapping pairs, which also bounds time and memory.
std::optional<ShadowClosure> shadow_closure(const Instance& instance, std::size_t max_pairs);

}  // namespace bridgeless
