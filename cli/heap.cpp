#include "heap.hpp"

#include <cstddef>
#include <cstdlib>
#include <memory>
#include <new>

#if defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)

#include <malloc.h>
#include <sys/mman.h>

namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20;
/// The most that glibc takes from the heap. A larger block is returned to the system when freed.
constexpr std::size_t largest_kept = 16 * huge_page;

/// Returns where the first whole huge page of the block starts.
void* ask_for_huge_pages(void* block, std::size_t size) {
  if (std::align(huge_page, huge_page, block, size) != nullptr)
    madvise(block, size - (size % huge_page), MADV_HUGEPAGE);
  return block;
}

}  // namespace

void bridgeless::cli::prepare_heap() {
  mallopt(M_MMAP_THRESHOLD, largest_kept);
  mallopt(M_TRIM_THRESHOLD, 8 * largest_kept);
  // Small blocks get huge pages too: the heap grows, and keeps only what lies before the first.
  static char* start = static_cast<char*>(std::malloc(largest_kept / 2));
  if (start == nullptr) return;
  const char* const first = static_cast<char*>(ask_for_huge_pages(start, largest_kept / 2));
  if (void* const kept = std::realloc(start, first - start + 1)) start = static_cast<char*>(kept);
}

void* operator new(std::size_t size) {
  void* const block = std::malloc(size);
  if (block == nullptr) throw std::bad_alloc();
  if (size >= huge_page) ask_for_huge_pages(block, size);
  return block;
}

void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { std::free(block); }

#else

void bridgeless::cli::prepare_heap() {}

#endif
