// A failure is data: what it takes out, how often and for how long. This list and the arithmetic of
// losses are all that the solver and the checker share. Neither finds an outage here.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "bridgeless/exposure.hpp"

namespace bridgeless {

using FailureId = std::uint32_t;

/// Failures a year, and the hours that each lasts: 1 where there are no repair times.
struct Spell {
  double rate = 0;
  double hours = 1;
};

struct Failure {
  enum class Kind : std::uint8_t { intact, edge, segment, site, group, stretch, link };

  Kind kind = Kind::intact;
  /// A node that is shut takes its edges and links with it, whether they are listed or not.
  std::span<const NodeId> nodes;
  std::span<const std::uint32_t> edges;
  /// Positions in the links that the list was made for.
  std::span<const std::uint32_t> links;
  std::span<const Spell> spells;
};

/// Failure 0 takes out nothing, and has the spells of all the network's: it is what an island
/// suffers. Then come the edges or segments, the sites, the groups, the stretches, and last one
/// failure for each link that ends at a node with no supply.
class FailureList {
 public:
  /// Throws `Error` on an exposure that does not fit the network. Near-linear.
  FailureList(const Network& network, std::span<const Link> links, const Exposure& exposure,
              const Scope& scope);

  FailureId size() const;
  Failure operator[](FailureId id) const;
};

}  // namespace bridgeless
