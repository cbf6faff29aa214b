#pragma once

#include <stdexcept>
#include <string>

namespace bridgeless {

/// Test builds recompute incremental state from scratch, and check the proof of every solve.
#ifdef BRIDGELESS_CHECKED
inline constexpr bool checked_build = true;
#else
inline constexpr bool checked_build = false;
#endif

/// A fault of the library, never of its input. No result is given.
class InternalError : public std::logic_error {
 public:
  explicit InternalError(const std::string& cause)
      : std::logic_error("internal error, please report it: " + cause) {}
};

/// In every build. Guard a dear test with `checked_build`.
inline void require(bool holds, const char* otherwise) {
  if (!holds) throw InternalError(otherwise);
}

}  // namespace bridgeless
