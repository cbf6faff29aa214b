// Points and lines from another file, and the nodes of the network on which they lie.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "bridgeless/table.hpp"

namespace bridgeless {

/// By point: the nearest node within `snap`, or `none`.
std::vector<NodeId> nodes_at(std::span<const Point> points, const Network& network, double snap);

/// Sets the ends of each link to the nodes at the ends of its row's line. `fail` must throw.
void end_links_at_nodes(std::span<Link> links, const Geometry& geometry, const Network& network,
                        double snap,
                        const std::function<void(std::size_t link, const std::string&)>& fail);

/// Each link's line, from its source; empty if none has more than its two ends.
Shapes shapes_of_links(std::span<const Link> links, const Geometry& geometry,
                       const Network& network);

}  // namespace bridgeless
