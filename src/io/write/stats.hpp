// What `--stats` adds to a summary and to the JSON. Without it, results hold no timings.
#pragma once

#include <string>
#include <vector>

#include "bridgeless/solve.hpp"
#include "bridgeless/write.hpp"

namespace bridgeless {

void write_stats(const Sink& sink, const std::vector<TechniqueStats>& stats);
/// For the `more` of `write_json`.
std::string stats_member(const std::vector<TechniqueStats>& stats);

}  // namespace bridgeless
