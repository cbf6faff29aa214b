// Which of a file's rows are edges, alike in every format. Where it is in doubt, the reading with
// more bridges wins: calling an unsafe network safe is the worst error.
#pragma once

#include <cstddef>

#include "io/formats.hpp"

namespace bridgeless {

/// Settles rows that are out of service, drawn twice, listed both ways or stand for several
/// circuits, and notes a network that reads as dust. `file` is blamed for errors.
void settle_edges(ParsedNetwork& parsed, const ReadOptions& options, const Text& file);

/// Whether most edges are a piece of their own.
bool is_dust(const Network& network);
std::size_t count_pieces(const Network& network);

}  // namespace bridgeless
