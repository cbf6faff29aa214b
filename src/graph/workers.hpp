#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

namespace bridgeless {

/// Shares a number of threads among loops, which may nest: an inner loop gets the threads that the
/// outer one has no work for.
class Workers {
 public:
  /// Zero is every core.
  explicit Workers(unsigned threads);
  /// One that starts no thread, and that any thread may use.
  static Workers& alone();

  /// Calls `job(i)` for each i below `count`, starting them in order, and rethrows what one throws.
  /// `work` is the total in steps of an `Effort`; too little is not worth a thread.
  void for_each(std::size_t count, std::size_t work, const std::function<void(std::size_t)>& job);
  /// Calls `job(first, last)` on ranges that together are all below `count`. It is for plain passes
  /// over an array, and the ranges are the same for any number of threads.
  void for_ranges(std::size_t count, const std::function<void(std::uint32_t, std::uint32_t)>& job);
  /// The same, where `job(first, last, found)` appends to a list. Returns the lists in order.
  template <class Item, class Job>
  std::vector<std::vector<Item>> gather(std::size_t count, const Job& job) {
    std::vector<std::vector<Item>> found(ranges_in(count));
    for_ranges(count, [&](std::uint32_t first, std::uint32_t last) {
      std::vector<Item> own;  // Neighbours in `found` would share a cache line.
      job(first, last, own);
      found[first / range] = std::move(own);
    });
    return found;
  }

 private:
  static constexpr std::size_t range = 1 << 14;
  static std::size_t ranges_in(std::size_t count) { return (count + range - 1) / range; }

  bool claim();

  std::atomic<int> idle_;
};

}  // namespace bridgeless
