// The definitions, written out with no regard for speed. Nothing here uses the solver.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "bridgeless/network.hpp"
#include "tree/instance.hpp"

namespace bridgeless::test {

/// Whether the chosen links are distinct and cross every bridge.
bool is_cover(const Instance& instance, std::span<const LinkId> chosen);

/// The least cost of a cover. Exponential in the bridges, of which there may be 20.
Sum optimum(const Instance& instance);

/// Each node's component, named by its smallest node, without the edge at position `skip`.
std::vector<NodeId> components(std::size_t nodes, std::span<const Edge> edges,
                               std::size_t skip = static_cast<std::size_t>(-1));

/// The positions of the edges whose removal separates their ends.
std::vector<std::size_t> bridges_by_removal(std::size_t nodes, std::span<const Edge> edges);

}  // namespace bridgeless::test
