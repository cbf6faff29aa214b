// An M-link becomes worth contracting when a compound node appears on its path. So each contraction
// marks the leaves below it, and the link is found from its ends when the pass reaches its LCA.
#pragma once

#include <span>
#include <vector>

#include "approx/contracted_tree.hpp"

namespace bridgeless {

/// Finds the simple contractions of the second kind (§6.3), M-links with a compound node on their
/// path, without walking any path. O(n) over the whole pass.
class MatchedLinks {
 public:
  MatchedLinks(const Instance& instance, std::span<const LinkId> matching);

  /// Contracts all of them that have their LCA in the subtree of v. Needs a call at every node.
  void contract_good_links(ContractedTree& tree, Node v);

 private:
  Buckets<LinkId> by_lca_;
  /// By leaf: a compound node lies between it and the pass.
  std::vector<bool> under_compound_;
  /// The leaves met so far of which that is not true, a subtree's on top.
  std::vector<Node> clear_;
};

}  // namespace bridgeless
