#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <memory>

namespace bridgeless {

/// Reserves room that is about to be filled. Where the system has huge pages, a large array
/// then takes hundreds of times fewer page faults.
template <class Container>
void reserve_in_huge_pages(Container& items, std::size_t count) {
  items.reserve(count);
#ifdef MADV_HUGEPAGE
  constexpr std::size_t huge_page = std::size_t{2} << 20;
  void* start = items.data();
  std::size_t bytes = count * sizeof(*items.data());
  if (std::align(huge_page, huge_page, start, bytes) != nullptr) {
    madvise(start, bytes - (bytes % huge_page), MADV_HUGEPAGE);
  }
#endif
}

}  // namespace bridgeless
