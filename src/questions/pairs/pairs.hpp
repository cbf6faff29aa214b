// The fewest links for node failures and several cuts, where any two nodes may be joined. Disjoint
// sets of nodes each lack some ends of links, and pairing those ends off nearly always suffices.
#pragma once

#include <cstddef>
#include <vector>

#include "bridgeless/network.hpp"
#include "proof/proof.hpp"

namespace bridgeless::pairs {

/// Up to here, the solver can be given every pair.
inline constexpr std::size_t most_listed_nodes = 500;

struct Paired {
  /// No two join the same nodes, or those of an edge. They may fall short of a plan.
  std::vector<Link> links;
  /// No plan has fewer links, by the rule `ends`.
  std::size_t fewest = 0;
  ProofStep step;
};

/// Pieces are to be joined.
Paired pair_ends(const Network& network, const Scope& scope);

/// Every pair that no edge joins, in order. For a larger network, those of `paired`, some others
/// among their ends, and enough more to hold a plan.
std::vector<Link> listed_pairs(const Network& network, const Scope& scope, const Paired& paired);

}  // namespace bridgeless::pairs
