#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "graph/buckets.hpp"
#include "search/effort.hpp"
#include "tree/ids.hpp"

namespace bridgeless {

/// An order in which to settle the bridges. A step's frontier is the later bridges that share a
/// link with it, directly or through earlier bridges. These are the bags of a tree decomposition.
struct EliminationOrder {
  std::vector<BridgeId> bridges;
  std::vector<std::uint32_t> frontier_start = {0};
  std::vector<Node> frontiers;

  std::span<const Node> frontier(std::size_t step) const {
    return {frontiers.data() + frontier_start[step], frontiers.data() + frontier_start[step + 1]};
  }
};

/// Always takes a bridge with the smallest frontier. `paths` lists the bridges by link, and `links`
/// the links by bridge. Gives up where every frontier is wider than `widest`, or when the effort is
/// spent.
std::optional<EliminationOrder> elimination_order(const Buckets<Node>& paths,
                                                  const Buckets<>& links, std::size_t widest,
                                                  Effort& effort);

}  // namespace bridgeless
