// The amounts that nodes and edges have in a model of failures, and the names of their columns.
#pragma once

#include <optional>
#include <string_view>

#include "bridgeless/exposure.hpp"

namespace bridgeless {

enum class Quantity { demand, customers, weight, site_rate, rate, repair_time };

/// For messages, such as "repair time".
std::string_view noun_of(Quantity quantity);

/// How surely a column of this name holds it: `plain` as "failure_rate" and "MTTR (h)", and
/// `likely` as "rate" and "hours", which serve only in a table that was given for it.
enum class Naming { no, likely, plain };
Naming naming_of(Quantity quantity, std::string_view name);

/// Whether an attribute is one that the model of failures takes unasked.
bool describes_failures(std::string_view name);

/// The metres for which a rate such as "faults_per_100km", "[1/yr/km]" or "0.2/km" is given.
std::optional<double> metres_per_rate(const Measure& rate);
/// What one of a time's unit is, by its name and unit, as in "repair_days". By default 1.
double hours_per_time(const Measure& time);

/// Whether a valve of this kind opens by itself.
bool is_breaker_kind(std::string_view kind);

}  // namespace bridgeless
