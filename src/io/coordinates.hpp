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

/// What the options or else the system `crs` say.
std::optional<Coordinates> stated_coordinates(const ReadOptions& options, std::string_view crs);

/// As `Network::stretch` will be, for joining the points of a file in the system `crs`.
double stretch_of(std::span<const Point> points, const std::string& crs,
                  const ReadOptions& options);

/// Sets `network.coordinates`: as the user says, else as `file` or `network.crs` does, else by
/// their range, with a note where that is a guess. Sets how lengths are measured by `network.crs`,
/// and clears that if it is of the other kind.
void settle_coordinates(Network& network, const ReadOptions& options,
                        std::optional<Coordinates> by_file, const Text& file, Notes& notes);

}  // namespace bridgeless
