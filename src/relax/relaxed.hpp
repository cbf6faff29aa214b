#pragma once

#include <chrono>
#include <string>

#include "engine/lp.hpp"
#include "tree/instance.hpp"

namespace bridgeless {

/// A relaxation, solved as far as its limits allowed. Values are in steps of the grid.
struct Relaxed {
  Outcome outcome = Outcome::failed;
  /// The last solution; empty if there is none.
  Shares x;
  /// The engine's objective for it.
  double value = 0;
  /// No cover costs less, whatever the outcome.
  double lower_bound = 0;
  /// Relative.
  double accuracy = 0;
  /// Why the outcome is not `optimal`, if that is known.
  std::string problem;
};

/// Limits whose seconds are shared by a series of solves, from now on.
class SharedLimits {
 public:
  explicit SharedLimits(EngineLimits limits) : limits_(std::move(limits)) {}

  EngineLimits left() const {
    EngineLimits limits = limits_;
    limits.seconds -= std::chrono::duration<double>(Clock::now() - start_).count();
    return limits;
  }

 private:
  using Clock = std::chrono::steady_clock;

  EngineLimits limits_;
  Clock::time_point start_ = Clock::now();
};

}  // namespace bridgeless
