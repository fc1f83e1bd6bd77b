#include "base/pages.hpp"

#include <sys/mman.h>

#include <array>
#include <mutex>
#include <span>

#include "base/limits.hpp"

namespace polymul::detail {
namespace {

struct Range {
  char* begin = nullptr;
  size_t bytes = 0;
};

/// Fresh pages aligned to page_bytes, or null.
char* map_aligned(size_t bytes) {
  void* mapped =
      mmap(nullptr, bytes + page_bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapped == MAP_FAILED) return nullptr;
  const size_t lead = (0 - reinterpret_cast<std::uintptr_t>(mapped)) % page_bytes;
  char* block = static_cast<char*>(mapped) + lead;
  if (lead != 0) munmap(mapped, lead);
  munmap(block + bytes, page_bytes - lead);
#ifdef MADV_HUGEPAGE
  madvise(block, bytes, MADV_HUGEPAGE);
#endif
  return block;
}

/// Moves the pages of `from`, already touched, to `to`. Either way `from` is unmapped; after a
/// failure part of `to` may be too.
bool move_pages(Range from, [[maybe_unused]] char* to) {
#ifdef MREMAP_FIXED
  // One page at a time, because a range may span mappings and mremap may not.
  for (; from.bytes > 0; from.begin += page_bytes, from.bytes -= page_bytes, to += page_bytes) {
    if (mremap(from.begin, page_bytes, page_bytes, MREMAP_MAYMOVE | MREMAP_FIXED, to) != to) {
      munmap(from.begin, from.bytes);
      return false;
    }
  }
#else
  munmap(from.begin, from.bytes);
#endif
  return true;
}

class PageCache {
 public:
  /// Null if the system refuses.
  char* acquire(size_t bytes) {
    const std::lock_guard lock(mutex_);
    Range* best = nullptr;
    for (Range& range : ranges()) {
      if (range.bytes >= bytes && (best == nullptr || range.bytes < best->bytes)) best = &range;
    }
    if (best != nullptr) return take(*best, bytes).begin;

    // Cached pages go into the new block, so the cache never adds to the peak.
    char* block = map_aligned(bytes);
    if (block == nullptr) return nullptr;
    mapped_ += bytes;
    for (size_t filled = 0; filled < bytes && count_ > 0;) {
      const Range piece = take(free_[0], smaller(free_[0].bytes, bytes - filled));
      if (!move_pages(piece, block + filled)) {
        munmap(block, bytes);
        return nullptr;
      }
      filled += piece.bytes;
    }
    return block;
  }

  void release(Range freed) {
    static const size_t most_cached = physical_memory() / 8;
    const std::lock_guard lock(mutex_);
    if (count_ == free_.size() || cached_ + freed.bytes > most_cached) {
      munmap(freed.begin, freed.bytes);
      return;
    }
    for (size_t i = count_; i-- > 0;) {
      const Range other = free_[i];
      if (other.begin + other.bytes == freed.begin || freed.begin + freed.bytes == other.begin) {
        take(free_[i], other.bytes);
        freed = {smaller(freed.begin, other.begin), freed.bytes + other.bytes};
      }
    }
    free_[count_++] = freed;
    cached_ += freed.bytes;
  }

  void drop() {
    const std::lock_guard lock(mutex_);
    for (const Range& range : ranges()) munmap(range.begin, range.bytes);
    count_ = 0;
    cached_ = 0;
  }

  size_t cached() {
    const std::lock_guard lock(mutex_);
    return cached_;
  }

  size_t mapped() {
    const std::lock_guard lock(mutex_);
    return mapped_;
  }

 private:
  std::span<Range> ranges() { return {free_.data(), count_}; }

  /// Cuts `bytes` off the front of a cached range.
  Range take(Range& range, size_t bytes) {
    const Range taken{range.begin, bytes};
    range = {range.begin + bytes, range.bytes - bytes};
    if (range.bytes == 0) range = free_[--count_];
    cached_ -= bytes;
    return taken;
  }

  std::mutex mutex_;
  std::array<Range, 256> free_{};
  size_t count_ = 0;
  size_t cached_ = 0;
  size_t mapped_ = 0;
};

constinit PageCache cache;

}  // namespace

void* acquire_pages(size_t bytes) {
  char* block = cache.acquire(bytes);
  if (block == nullptr) {
    cache.drop();
    block = cache.acquire(bytes);
  }
  if (block == nullptr) throw_out_of_memory(static_cast<double>(bytes), "a buffer");
  return block;
}

void release_pages(void* block, size_t bytes) noexcept {
  cache.release({static_cast<char*>(block), bytes});
}

size_t cached_page_bytes() noexcept { return cache.cached(); }

size_t mapped_page_bytes() noexcept { return cache.mapped(); }

void drop_cached_pages() noexcept { cache.drop(); }

}  // namespace polymul::detail
