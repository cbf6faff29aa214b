// Candidate links from coordinates. A link costs its length: in `Network::length_unit`.
//
// No link repeats an edge, joins two nodes of one bridgeless component, or ends at a node with no
// position. Both functions throw `Error` if no node has a position, or on too many links.
#pragma once

#include <cstddef>

#include "bridgeless/network.hpp"

namespace bridgeless {

/// The most links that are read from a file or generated.
inline constexpr std::size_t max_candidates = 50'000'000;

/// Links from each node to its `count` nearest nodes, and the cheapest further links that a full
/// plan needs.
Candidates nearest_links(const Network& network, std::size_t count, const Scope& scope = {});

/// Every link no longer than `distance`.
Candidates links_within(const Network& network, double distance, const Scope& scope = {});

}  // namespace bridgeless
