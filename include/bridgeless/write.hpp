// What the writers share. `Job` writes whole results.
#pragma once

#include <cstddef>
#include <functional>
#include <limits>
#include <string_view>

#include "bridgeless/solve.hpp"

namespace bridgeless {

/// Takes the output a part at a time, so that a large result is never held whole.
using Sink = std::function<void(std::string_view)>;

/// "auto", "cheriyan-gao", "three-halves" or "two-approx", and back.
std::string_view to_string(Method method);
Method method_named(std::string_view name);
/// "optimal", "feasible" or "partial".
std::string_view to_string(Status status);

inline constexpr std::size_t every_row = std::numeric_limits<std::size_t>::max();

}  // namespace bridgeless
