#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "graph/huge_pages.hpp"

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
  /// As `for_each` with `make`. After it comes `take(i)`, in order and on one thread at a time,
  /// while the others go on making.
  void in_order(std::size_t count, std::size_t work, const std::function<void(std::size_t)>& make,
                const std::function<void(std::size_t)>& take);
  /// For each i below `count`, `keep(i, item)` sets an item and says whether to keep it. `take`
  /// gets those in order, a span at a time, and may overwrite what was read for them.
  template <class Item, class Keep, class Take>
  void filter(std::size_t count, const Keep& keep, const Take& take) {
    struct Batch {
      std::unique_ptr<void, void (*)(void*)> room{nullptr, operator delete};
      std::size_t kept = 0;
    };
    std::vector<Batch> batches(ranges_in(count));
    const auto make = [&](std::size_t batch) {
      const std::size_t first = batch * range, last = std::min(count, first + range);
      // Not a vector: to clear one takes as long as a plain pass.
      batches[batch].room.reset(operator new((last - first) * sizeof(Item)));
      Item* const items = static_cast<Item*>(batches[batch].room.get());
      std::size_t kept = 0;
      for (std::size_t i = first; i < last; ++i)
        kept += keep(static_cast<std::uint32_t>(i), items[kept]) ? 1 : 0;
      batches[batch].kept = kept;
    };
    in_order(batches.size(), 20 * count, make, [&](std::size_t batch) {
      const Batch made = std::move(batches[batch]);
      take(std::span(static_cast<const Item*>(made.room.get()), made.kept));
    });
  }
  /// The same into a list, which may be the one that `keep` reads at i.
  template <class Item, class Keep>
  void filter_into(std::vector<Item>& list, std::size_t count, const Keep& keep) {
    std::size_t size = 0;
    filter<Item>(count, keep, [&](std::span<const Item> items) {
      const std::size_t over = std::min(items.size(), list.size() - size);
      std::copy_n(items.begin(), over, list.begin() + size);
      if (over < items.size()) list.insert(list.end(), items.begin() + over, items.end());
      size += items.size();
    });
    list.resize(size);
  }
  /// Reserves room that one thread is about to fill. The system takes about as long to hand out
  /// fresh memory, and all threads share that work.
  template <class Item>
  void reserve(std::vector<Item>& list, std::size_t count) {
    reserve_in_huge_pages(list, count);
    if (count > range) fetch_pages(list.data(), count * sizeof(Item));
  }
  /// Runs two jobs, at once if each is a few passes over so many items.
  void both(std::size_t items, const std::function<void()>& first,
            const std::function<void()>& second) {
    for_each(2, 20 * items, [&](std::size_t job) { job == 0 ? first() : second(); });
  }

 private:
  static constexpr std::size_t range = 1 << 14;
  static std::size_t ranges_in(std::size_t count) { return (count + range - 1) / range; }

  bool claim();
  void fetch_pages(void* start, std::size_t bytes);

  std::atomic<int> idle_;
};

}  // namespace bridgeless
