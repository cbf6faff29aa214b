// The words in a column's name, and the units among them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace bridgeless {

/// In lower case, cut at punctuation, at digits and before a capital that starts a word. A slash is
/// "per". "FaultsPer100km" and "faults/100 km" are the same four words.
std::vector<std::string> words_in_name(std::string_view name);

/// The usual spelling of a word that is a unit, such as "kW" for "kw"; otherwise empty.
std::string_view unit_called(std::string_view word);
/// The unit in a name such as "length_km", "MW Load" or "Demand (l/s)"; otherwise empty.
std::string unit_in_name(std::string_view name);

/// What one of a unit is, in any case. Nothing for a unit of another kind.
std::optional<double> metres_in(std::string_view unit);
std::optional<double> megawatts_in(std::string_view unit);
/// EPANET's units of flow, and those such as "l/s" and "m3/h".
std::optional<double> cubic_metres_per_hour_in(std::string_view unit);

}  // namespace bridgeless
