// A leaf of the current tree is a whole subtree of the first, so the shadow that reaches highest
// from it belongs to the link out of that subtree with the highest LCA. One bottom-up minimum finds
// them all, where listing shadows would take quadratic time.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "graph/buckets.hpp"
#include "tree/instance.hpp"

namespace bridgeless {

/// A link with its ends at hand, u < v: looking them up would miss the cache.
struct LinkEnds {
  Node u = 0;
  Node v = 0;
  LinkId id{};
};

/// What the pass needs to know of the links at the leaves of the current tree, from one scan and
/// without shadows. Call a subtree closed if no M-link leaves it. Exposed leaves and semiclosed
/// trees are closed, so only the links that leave a closed subtree matter, and they are often few.
class LeafLinks {
 public:
  LeafLinks(const Instance& instance, std::span<const LinkId> matching);

  /// up(w) of §2 with the subtree of w as a leaf: the highest LCA of a link with an end in it. It
  /// is right if that link leaves some closed subtree that holds w, and otherwise no higher than
  /// right.
  Node up(Node w) const { return static_cast<Node>(up_[w] >> 32); }
  /// The first real link of which up(w)w is a shadow.
  LinkId up_link(Node w) const { return LinkId{static_cast<std::uint32_t>(up_[w])}; }

  /// In their own order, the links with their LCA at v that could come to join an M-exposed leaf to
  /// another leaf or to a stem.
  std::span<const LinkEnds> at(Node v) const { return by_lca_[v]; }

 private:
  std::vector<std::uint64_t> up_;
  Buckets<LinkEnds> by_lca_;
};

}  // namespace bridgeless
