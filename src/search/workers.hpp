#pragma once

#include <atomic>
#include <cstddef>
#include <functional>

namespace bridgeless {

/// Shares a number of threads among loops, which may nest: an inner loop gets the threads that the
/// outer one has no work for.
class Workers {
 public:
  /// Zero is every core.
  explicit Workers(unsigned threads);

  /// Calls `job(i)` for each i below `count`, starting them in order, and rethrows what one throws.
  /// `work` is the total in steps of an `Effort`; too little is not worth a thread.
  void for_each(std::size_t count, std::size_t work, const std::function<void(std::size_t)>& job);

 private:
  bool claim();

  std::atomic<int> idle_;
};

}  // namespace bridgeless
