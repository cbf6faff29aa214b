// How many of its nearest each node is offered, where the user does not say.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "bridgeless/network.hpp"

namespace bridgeless {

struct NearestLinks {
  std::size_t count = 0;
  std::vector<Link> links;
};

/// The least count of 8, 16, 32 and 64 that the greatest does not beat, as far as the network's
/// size allows. `propose(count)` gives the priced links, which stand beside the `listed` ones.
///
/// A plan of the 2-approximation is the judge. It takes near-linear time and heeds no clock, budget
/// or thread, so `verify` arrives at the same candidates.
NearestLinks widen_while_it_pays(const Network& network, const Scope& scope,
                                 const std::vector<Link>& listed,
                                 const std::function<std::vector<Link>(std::size_t)>& propose);

}  // namespace bridgeless
