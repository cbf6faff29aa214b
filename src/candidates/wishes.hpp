// The planner's own word: links that are listed, required or forbidden.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "bridgeless/network.hpp"

namespace bridgeless {

/// The positions of the links that join one of these pairs, in either direction.
std::vector<std::size_t> links_between(std::span<const Link> links, std::span<const Edge> pairs);

/// Adds the proposed links whose pair is not listed, as the planner knows its cost better.
void add_unlisted(std::vector<Link>& listed, std::vector<Link> proposed);

/// By wanted link: a usable candidate for its pair, at its cost unless that is NaN. Each gets a
/// candidate of its own, the cheapest, as long as there are enough.
std::vector<std::optional<std::size_t>> find_wanted(std::span<const Link> candidates,
                                                    std::span<const Link> wanted);

}  // namespace bridgeless
