// Each leaf of the bridge tree needs an end of a link. Chain the pieces leaf to leaf, list the
// leaves depth first and join each to the one halfway round: a bridge cuts off a run of that list,
// and some link leaves every run (Eswaran and Tarjan, 1976).
#pragma once

#include <vector>

#include "bridgeless/network.hpp"

namespace bridgeless {

/// The fewest links that leave no bridge when any two nodes may be joined: ⌈leaves / 2⌉ plus the
/// isolated blocks. No link repeats an edge or another link, so a piece of two nodes keeps its
/// bridge. Near-linear.
std::vector<Link> eswaran_tarjan(const Network& network, const Scope& scope);

}  // namespace bridgeless
