#include "graph/workers.hpp"

#include <algorithm>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

namespace bridgeless {

Workers::Workers(unsigned threads)
    : idle_(static_cast<int>(std::clamp(
                threads == 0 ? std::thread::hardware_concurrency() : threads, 1U, 256U)) -
            1) {}

Workers& Workers::alone() {
  static Workers one(1);
  return one;
}

bool Workers::claim() {
  for (int idle = idle_; idle > 0;) {
    if (idle_.compare_exchange_weak(idle, idle - 1)) return true;
  }
  return false;
}

void Workers::for_each(std::size_t count, std::size_t work,
                       const std::function<void(std::size_t)>& job) {
  constexpr std::size_t work_per_thread = 1'000'000;
  std::atomic<std::size_t> next = 0;
  std::mutex failure_mutex;
  std::exception_ptr failure;
  const auto drain = [&] {
    try {
      for (std::size_t i = next++; i < count; i = next++) job(i);
    } catch (...) {
      next = count;
      const std::scoped_lock lock(failure_mutex);
      failure = std::current_exception();
    }
  };

  std::vector<std::jthread> helpers;
  while (helpers.size() + 1 < std::min(count, work / work_per_thread) && claim()) {
    try {
      helpers.emplace_back([&] {
        drain();
        ++idle_;
      });
    } catch (const std::system_error&) {
      break;  // The system has no more threads; those that run do the work.
    }
  }
  drain();
  if (!helpers.empty()) {
    ++idle_;  // While this thread only waits, a job's inner loop may take its place.
    helpers.clear();
    --idle_;
  }
  if (failure) std::rethrow_exception(failure);
}

void Workers::in_order(std::size_t count, std::size_t work,
                       const std::function<void(std::size_t)>& make,
                       const std::function<void(std::size_t)>& take) {
  std::mutex mutex;
  std::vector<bool> made(count);
  std::size_t taken = 0;
  for_each(count, work, [&](std::size_t i) {
    make(i);
    std::unique_lock lock(mutex);
    made[i] = true;
    // Nobody waits: the thread that made the next one takes all that are ready.
    for (; i == taken && i < count && made[i]; taken = ++i) {
      lock.unlock();
      take(i);
      lock.lock();
    }
  });
}

void Workers::fetch_pages([[maybe_unused]] void* start, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_POPULATE_WRITE
  if (idle_ <= 0 || std::align(huge_page_bytes, huge_page_bytes, start, bytes) == nullptr) return;
  for_each(bytes / huge_page_bytes, bytes / 4, [&](std::size_t page) {
    madvise(static_cast<char*>(start) + (page * huge_page_bytes), huge_page_bytes,
            MADV_POPULATE_WRITE);
  });
#endif
}

void Workers::for_ranges(std::size_t count,
                         const std::function<void(std::uint32_t, std::uint32_t)>& job) {
  for_each(ranges_in(count), 20 * count, [&](std::size_t i) {
    job(static_cast<std::uint32_t>(i * range),
        static_cast<std::uint32_t>(std::min(count, (i + 1) * range)));
  });
}

}  // namespace bridgeless
