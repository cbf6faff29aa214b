#pragma once

#include <optional>
#include <span>

#include "bridgeless/read.hpp"
#include "io/text.hpp"

namespace bridgeless {

/// A longitude, from -180 or from 0, and a latitude, give or take a reprojection's rounding.
bool fits_the_globe(Point point);

/// By their range, with a note where both are possible. `likely_degrees` tips the balance.
Coordinates guess_coordinates(std::span<const Point> points, Notes& notes,
                              bool likely_degrees = false);

/// Sets `network.coordinates`: as the user says, else as `file` or `network.crs` does, else by
/// their range, with a note where that is a guess. Sets the unit of length by `network.crs`, and
/// clears that if it is of the other kind.
void settle_coordinates(Network& network, std::optional<Coordinates> by_user,
                        std::optional<Coordinates> by_file, const Text& file, Notes& notes);

}  // namespace bridgeless
