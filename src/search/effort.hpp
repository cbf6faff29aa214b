#pragma once

#include <cstddef>
#include <cstdint>

#include "search/deadline.hpp"

namespace bridgeless {

/// An allowance of work, in steps of roughly a nanosecond. Unlike time, it runs out at the same
/// point on every run. It also ends at the deadline, which it polls now and then.
class Effort {
 public:
  Effort(std::int64_t steps, const Deadline& deadline) : left_(steps), deadline_(&deadline) {}

  /// Counts the steps, and says whether work may go on.
  bool spend(std::size_t steps) {
    left_ -= static_cast<std::int64_t>(steps);
    unpolled_ += steps;
    if (unpolled_ > poll_interval) {
      unpolled_ = 0;
      if (deadline_->passed()) left_ = -1;
    }
    return left_ >= 0;
  }

  std::int64_t left() const { return left_; }

 private:
  static constexpr std::size_t poll_interval = 100'000;

  std::int64_t left_;
  std::size_t unpolled_ = 0;
  const Deadline* deadline_;
};

}  // namespace bridgeless
