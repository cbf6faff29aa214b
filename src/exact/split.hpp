// Tree edges that no chain of links ties together are separate problems. These parts are the
// biconnected components of the tree and its links, by the rules of Tarjan and Vishkin (1985).
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "tree/lower_bound.hpp"

namespace bridgeless {

struct Parts {
  /// By tree edge: its part. Parts are numbered in the order of their first edges.
  std::vector<std::uint32_t> label;
  std::vector<BridgeId> first;

  /// Makes them one part.
  void merge();
  /// Joins the parts of up to `tiny` edges, in order, into ones of about `batch` edges.
  void join_tiny(Node tiny, Node batch);
  ProofStep step() const { return {Rule::split, {listed(std::span(label).subspan(1))}}; }
};

/// Near-linear.
Parts find_parts(const Instance& instance);

/// Makes the parts: each is the instance with all other edges contracted. Its arguments must
/// outlive it.
class PartMaker {
 public:
  PartMaker(const Instance& instance, const Parts& parts, Workers& workers = Workers::alone());

  std::size_t size(std::size_t part) const { return edges_[part].size() + links_[part].size(); }
  /// Linear in the part. Different parts may be made at the same time.
  Instance make(std::size_t part);

 private:
  struct Place {
    /// Its number in the part, and that of the node which its run of the part's edges hangs from.
    Node node = 0, hook = 0;
  };

  const Instance& instance_;
  const Parts& parts_;
  Workers& workers_;
  Buckets<BridgeId> edges_;
  Buckets<LinkId> links_;
  Buckets<TreeLink> lines_;
  std::vector<Place> place_;
};

}  // namespace bridgeless
