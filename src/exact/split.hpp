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
  ProofStep step() const { return {Rule::split, {listed(std::span(label).subspan(1))}}; }
};

/// Near-linear.
Parts find_parts(const Instance& instance);

/// The wanted parts, in order: each is the instance with all other edges contracted.
std::vector<Instance> take_parts(const Instance& instance, const Parts& parts,
                                 const std::vector<bool>& wanted);

}  // namespace bridgeless
