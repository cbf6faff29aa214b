#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <memory>

namespace bridgeless {

inline constexpr std::size_t huge_page_bytes = std::size_t{2} << 20;

/// Reserves room that is about to be filled. Where the system has huge pages, a large array
/// then takes hundreds of times fewer page faults.
template <class Container>
void reserve_in_huge_pages(Container& items, std::size_t count) {
  items.reserve(count);
#ifdef MADV_HUGEPAGE
  void* start = items.data();
  std::size_t bytes = count * sizeof(*items.data());
  if (std::align(huge_page_bytes, huge_page_bytes, start, bytes) != nullptr) {
    madvise(start, bytes - (bytes % huge_page_bytes), MADV_HUGEPAGE);
  }
#endif
}

}  // namespace bridgeless
