#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <stop_token>
#include <utility>

namespace bridgeless {

/// Says when a search has to end. The clock decides nothing else, so that a run which ends in proof
/// takes the same steps every time. Any thread may ask.
class Deadline {
 public:
  /// The seconds count from now.
  explicit Deadline(double seconds, std::stop_token stop = {})
      : limit_(seconds), stop_(std::move(stop)) {}

  double elapsed() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }
  double left() const { return limit_ - elapsed(); }
  bool passed() const {
    for (const Deadline* deadline = this; deadline != nullptr; deadline = deadline->outer_) {
      if (deadline->cancelled_) return true;
    }
    return stop_.stop_requested() || elapsed() >= limit_;
  }
  void cancel() { cancelled_ = true; }
  /// Keeps time back for the work that follows the search.
  void reserve(double seconds) { limit_ -= seconds; }
  /// Keeps back all but this share of the time that is left, and returns those seconds.
  double reserve_all_but(double share) {
    const double rest = (1 - share) * std::clamp(left(), 0.0, 1e9);
    reserve(rest);
    return rest;
  }

  /// One that ends with this one, and can be cancelled or shortened by itself.
  Deadline nested() const { return Deadline(this); }

 private:
  using Clock = std::chrono::steady_clock;

  explicit Deadline(const Deadline* outer)
      : start_(outer->start_), limit_(outer->limit_.load()), stop_(outer->stop_), outer_(outer) {}

  Clock::time_point start_ = Clock::now();
  std::atomic<double> limit_;
  std::stop_token stop_;
  const Deadline* outer_ = nullptr;
  std::atomic<bool> cancelled_ = false;
};

}  // namespace bridgeless
