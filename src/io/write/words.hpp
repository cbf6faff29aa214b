// What the summaries and the JSON say alike.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "bridgeless/network.hpp"
#include "bridgeless/problem.hpp"

namespace bridgeless {

/// "1 link", "2 links".
std::string with_noun(std::size_t count, std::string_view noun);

std::size_t parallel_edges(const Network& network, const NetworkSummary& summary);

/// What a plan does to its links: "build" or, for the file's own, "close" a switch or "open" a
/// pipe.
std::string_view verb_for_links(const Problem& problem);

}  // namespace bridgeless
