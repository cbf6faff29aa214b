#pragma once

#include "io/write/json_writer.hpp"
#include "report/findings.hpp"

namespace bridgeless {

/// All the page's links as `-o` would write them, in CSV and GeoJSON, for page/take_away.js to pick
/// a plan's rows from. They are deflated, as they would else be most of a large page.
void write_take_away(JsonWriter& json, const Shown& shown);

}  // namespace bridgeless
