// The loss of a hub parts its branches, and a bypass is a link that joins two of them. A plan's
// bypasses connect the branches of every hub. Listing them for all hubs would be quadratic on a
// deep tree, so they are either followed all at once as sets, or listed for one hub at a time.
#pragma once

#include <cstdint>
#include <vector>

#include "graph/buckets.hpp"
#include "graph/union_find.hpp"
#include "tree/instance.hpp"

namespace bridgeless::nodes {

/// Which spokes of each hub some links join, as links are added. It keeps the sets of tree edges
/// that no hub's loss would part, as Westbrook and Tarjan (1992) keep blocks. Near-linear in all.
class JoinedBranches {
 public:
  /// The instance must outlive it.
  explicit JoinedBranches(const Instance& instance);

  /// Says whether the link joined any branches that were apart.
  bool add(const TreeLink& link);
  /// The same for two spokes of one hub just when the links join them.
  Node group(Node spoke) { return edges_.find(spoke); }

 private:
  const RootedTree& tree_;
  UnionFind edges_;
};

/// Each hub's spokes in preorder, so one that leads up comes first.
Buckets<BridgeId> spokes_by_hub(const Instance& instance);

/// A link between two branches of a hub, by their places among its spokes.
struct Bypass {
  LinkId link;
  Node a, b;
};

/// Finds the bypasses of a hub among some links, by a scan of all its branches but the largest.
class Bypasses {
 public:
  /// The instance must outlive it.
  Bypasses(const Instance& instance, std::span<const LinkId> links);

  std::vector<Bypass> of(std::span<const BridgeId> spokes);
  /// The ends that it has scanned so far.
  std::size_t work() const { return work_; }

 private:
  struct End {
    Node other;
    LinkId link;
  };

  std::span<const End> ends_between(Node from, Node to) const;

  const Instance& instance_;
  Buckets<End> ends_;
  std::size_t work_ = 0;
};

}  // namespace bridgeless::nodes
