// The benchmark's families of networks, at any size. Costs are whole.
#pragma once

#include <cstdint>

#include "support/instances.hpp"

namespace bridgeless::test {

enum class Family : std::uint8_t {
  geometric,  ///< the spanning tree of random points, with links to the nearest
  crowded,    ///< the same with more than twice the links
  islands,    ///< the same as `geometric` in pieces
  grown,      ///< each point is wired to the nearest earlier one
  leafy,      ///< a ternary tree with short links between leaves: odd sets everywhere
  shallow,    ///< a random tree with links to anywhere
};

enum class Charge : std::uint8_t {
  length,  ///< about 1000 for a short link
  fixed,   ///< that plus 2000
  flat,    ///< that plus 10000
  unit,
};

/// Its links can join and protect everything.
Problem family_problem(Random& random, Family family, Charge charge, NodeId nodes);

/// The same problem with other node ids, and with edges and links in another order and direction.
/// The supply follows its nodes.
Problem shuffled(Random& random, const Problem& problem, Scope& scope);

}  // namespace bridgeless::test
