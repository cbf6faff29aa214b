#pragma once

#include <span>

#include "bridgeless/network.hpp"

namespace bridgeless {

/// Of the network with these links built. Nothing unless the scope names node failures or cuts.
WeakPoints find_weak_points(const Network& network, std::span<const Link> built,
                            const Scope& scope);

}  // namespace bridgeless
