// How long the edges are, by their columns and their drawn lines together.
#pragma once

#include "bridgeless/read.hpp"
#include "bridgeless/risk.hpp"

namespace bridgeless {

/// Whether an edge of this kind is a pump or a valve, which has no length.
bool is_device_kind(std::string_view kind);
/// Those, and the transformers and switches of a grid.
bool has_no_length(std::string_view kind);

/// NaN for an edge with no length, such as a pump, and no values at all if none has one. A column
/// serves unless the drawn lines speak against it, and they fill its gaps.
Measure edge_lengths(const Network& network, Notes& notes);

}  // namespace bridgeless
