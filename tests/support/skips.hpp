#pragma once

#include <string_view>

namespace bridgeless::test {

/// The one reason for a skip that CI accepts.
inline constexpr std::string_view no_data = "the public networks are absent: set BRIDGELESS_DATA";

}  // namespace bridgeless::test
