// How the checker refuses: a number out of range, a broken rule, too much work.
#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>

#include "bridgeless/error.hpp"

namespace bridgeless::checker {

template <class... Values>
[[noreturn]] void refuse(fmt::format_string<Values...> cause, Values&&... values) {
  throw Error(fmt::format(cause, std::forward<Values>(values)...));
}

/// A number of the certificate, which must be at least `from` and below `to`.
inline std::uint32_t within(std::int64_t number, std::size_t from, std::size_t to,
                            std::string_view what) {
  if (std::cmp_less(number, from) || std::cmp_greater_equal(number, to)) {
    refuse("there is no {} {}", what, number);
  }
  return static_cast<std::uint32_t>(number);
}

/// The proof may be sound, but it is too dear to check.
class LimitPassed : public Error {
 public:
  using Error::Error;
};

inline void limit(std::size_t count, std::size_t most, std::string_view what) {
  if (count > most) throw LimitPassed(fmt::format("it passes the limit of {} {}", most, what));
}

/// Counts work, in units of about a nanosecond. A longer certificate may ask for more.
class Meter {
 public:
  explicit Meter(std::size_t numbers)
      : most_(std::min((1ULL << 33) + (numbers << 18), 1ULL << 40)) {}

  void spend(std::size_t work) { limit(spent_ += work, most_, "units of work"); }

 private:
  std::size_t most_, spent_ = 0;
};

}  // namespace bridgeless::checker
