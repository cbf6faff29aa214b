#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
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
  /// Calls `job(first, last)` on ranges that together are all below `count`. It is for plain passes
  /// over an array, and the ranges are the same for any number of threads.
  void for_ranges(std::size_t count, const std::function<void(std::uint32_t, std::uint32_t)>& job);

 private:
  bool claim();

  std::atomic<int> idle_;
};

}  // namespace bridgeless
