#include "approx/leaf_links.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <limits>

#include "graph/ahead.hpp"

namespace bridgeless {
namespace {

/// What the scan asks of a link's end, in four bytes so that it misses the cache once at most.
struct EndFacts {
  /// The lowest closed subtree that holds the node.
  Node closed : 31;
  /// At most two leaves are below it, as in a matched leaf or a stem.
  Node is_small : 1;
};

std::vector<EndFacts> end_facts(const Instance& instance, std::span<const LinkId> matching) {
  const RootedTree& tree = instance.tree;
  const std::vector<std::int32_t> crossing = crossing_counts(instance, matching);
  std::vector<std::uint8_t> leaves(tree.size());  // Counted up to three.
  for (Node v = tree.size() - 1; v > 0; --v) {
    leaves[tree.parent(v)] = std::min(leaves[tree.parent(v)] + std::max<int>(leaves[v], 1), 3);
  }
  std::vector<EndFacts> facts(tree.size());
  for (Node v = 1; v < tree.size(); ++v) {
    const Node above = facts[tree.parent(v)].closed;
    facts[v] = {crossing[v] == 0 ? v : above, leaves[v] < 3};
  }
  return facts;
}

struct LeavingLink {
  LinkEnds ends;
  Node lca = 0;
};

}  // namespace

LeafLinks::LeafLinks(const Instance& instance, std::span<const LinkId> matching) {
  const RootedTree& tree = instance.tree;
  const std::vector<EndFacts> facts = end_facts(instance, matching);
  up_.assign(tree.size(), std::numeric_limits<std::uint64_t>::max());
  std::vector<LeavingLink> between_leaves;

  // The tests are arithmetic, in batches: a branch that waits for a cache miss stalls the others.
  constexpr std::size_t batch_size = 256;
  std::array<LeavingLink, batch_size> leaving;
  std::array<bool, batch_size> joins_leaves{};
  for (std::uint32_t at = 0; at < instance.links.size();) {
    std::size_t count = 0;
    for (const std::size_t end = std::min(at + batch_size, instance.links.size()); at < end; ++at) {
      const LinkId id{at};
      const TreeLink& soon = ahead(instance.links, at, 24);
      __builtin_prefetch(&facts[soon.u]);
      __builtin_prefetch(&facts[soon.v]);
      const TreeLink& link = instance.links[id];
      const EndFacts u = facts[link.u];
      const EndFacts v = facts[link.v];
      const bool u_closed = u.closed > link.lca;
      const bool v_closed = v.closed > link.lca;
      leaving[count] = {{link.u, link.v, id}, link.lca};
      joins_leaves[count] =
          (link.u != link.lca) & (u_closed | u.is_small) & (v_closed | v.is_small);
      count += u_closed | v_closed;
    }
    for (const auto& [ends, lca] : std::span(leaving).first(count)) {
      const std::uint64_t offer = (std::uint64_t{lca} << 32) | raw(ends.id);
      up_[ends.u] = std::min(up_[ends.u], offer);
      up_[ends.v] = std::min(up_[ends.v], offer);
    }
    for (std::size_t i = 0; i < count; ++i) {
      if (joins_leaves[i]) between_leaves.push_back(leaving[i]);
    }
  }

  for (Node v = tree.size() - 1; v > 0; --v) {
    up_[tree.parent(v)] = std::min(up_[tree.parent(v)], up_[v]);
  }
  by_lca_ = {tree.size(), [&](const auto& put) {
               for (const auto& [ends, lca] : between_leaves) put(lca, ends);
             }};
}

}  // namespace bridgeless
