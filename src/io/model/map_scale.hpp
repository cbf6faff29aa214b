// A water model's map often has no unit, or the wrong one, so its pipes have the last word.
#pragma once

#include "bridgeless/network.hpp"
#include "bridgeless/read.hpp"

namespace bridgeless {

/// Makes every length on a water model's map one in its pipes' unit, and leaves other networks as
/// they are. If `may_be_degrees`, planar coordinates become longitude and latitude where the pipes'
/// lengths are those on the globe.
void scale_map_to_pipes(Network& network, bool may_be_degrees);

/// Adds a note if no one scale fits a water model's pipes.
void note_map_not_to_scale(const Network& network, Notes& notes);

}  // namespace bridgeless
