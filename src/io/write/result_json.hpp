// Described values as JSON.
#pragma once

#include "bridgeless/fields.hpp"
#include "io/write/json_writer.hpp"

namespace bridgeless {

/// What `--json` prints: one object, with a line for each field and each item of a list.
void write_result(const Sink& sink, const Job& job);
/// The same object without its lists, which may be long and may name folders.
void write_short_fields(JsonWriter& json, const Job& job);
void write_points(JsonWriter& json, const Network& network, const std::vector<CurvePoint>& points);

}  // namespace bridgeless
