#pragma once

#include <vector>

#include "bridgeless/network.hpp"
#include "candidates/rules.hpp"

namespace bridgeless {

/// Where any two nodes of a zone may be joined at one cost, and their pairs are too many to list:
/// avoids the nodes that the fewest links can do without. A link that ends in a block from which
/// two bridges lead on into its zone can be extended over one of them, and the nodes of a block
/// are alike.
void keep_to_needed_ends(const Network& network, const Scope& scope, Rules& rules);

}  // namespace bridgeless
