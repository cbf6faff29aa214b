#pragma once

#include <chrono>
#include <future>

#include "search/deadline.hpp"

namespace bridgeless {

/// Runs `work` on a thread of its own, and calls `look` on this one about ten times a second. If
/// that throws, the deadline is cancelled, and the work has ended before the exception goes on.
template <class Work, class Look>
auto watched(const Work& work, Deadline& deadline, const Look& look) {
  auto result = std::async(std::launch::async, work);
  try {
    while (result.wait_for(std::chrono::milliseconds(100)) != std::future_status::ready) look();
  } catch (...) {
    deadline.cancel();
    throw;
  }
  return result.get();
}

}  // namespace bridgeless
