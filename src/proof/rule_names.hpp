#pragma once

#include <array>
#include <cstddef>
#include <string_view>

#include "proof/proof.hpp"

namespace bridgeless {

/// As a certificate file spells them, in the order of `Rule`.
inline constexpr auto rule_names = std::to_array<std::string_view>(
    {"tree",       "contract", "dominated", "overpriced", "take",      "split",     "penalise",
     "eliminate",  "cut",      "half",      "price",      "dual",      "settle",    "branch",
     "infeasible", "apply",    "stop",      "branches",   "partition", "bypass",    "count",
     "ends",       "sort",     "either",    "model",      "afford",    "certain",   "alike",
     "weigh",      "relax",    "heavy",     "list",       "budget",    "overspent", "spanning"});

inline std::string_view name_of(Rule rule) { return rule_names.at(static_cast<std::size_t>(rule)); }

}  // namespace bridgeless
