// What candidates leave undone. Asked again with one rule less, it tells which rule is in the way.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "bridgeless/network.hpp"
#include "candidates/rules.hpp"

namespace bridgeless {

/// What is still wrong with a network once links are built.
struct Shortfall {
  /// Those that the scope does not spare.
  std::size_t bridges = 0;
  /// Pieces that should have been joined to another.
  std::size_t pieces = 0;

  bool any() const { return bridges > 0 || pieces > 0; }
};

/// With all usable `links` built and, if `rules` is given, any further links that keep to them.
Shortfall shortfall(const Network& network, const Scope& scope, std::span<const Link> links,
                    const Rules* rules = nullptr);

}  // namespace bridgeless
