#include "base/blocks.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <mutex>
#include <new>

namespace polymul::detail {
namespace {

/// It lies just before its block.
struct alignas(16) BlockHeader {
  size_t capacity;
};

class BlockCache {
 public:
  /// The tightest fit, and of those the latest. Null if each would waste too much.
  BlockHeader* take(size_t bytes) {
    const std::lock_guard lock(mutex_);
    size_t best = count_;
    size_t most = bytes + bytes / 4;
    for (size_t i = 0; i < count_; ++i) {
      if (kept_[i].capacity < bytes || kept_[i].capacity > most) continue;
      best = i;
      most = kept_[i].capacity;
    }
    return best == count_ ? nullptr : remove(best);
  }

  void keep(BlockHeader* header) {
    const std::lock_guard lock(mutex_);
    while (count_ == kept_.size() || bytes_ + header->capacity > most_cached_block_bytes) {
      std::free(remove(0));
    }
    kept_[count_++] = {header, header->capacity};
    bytes_ += header->capacity;
  }

  void drop() {
    const std::lock_guard lock(mutex_);
    while (count_ > 0) std::free(remove(count_ - 1));
  }

  size_t bytes() {
    const std::lock_guard lock(mutex_);
    return bytes_;
  }

 private:
  /// It repeats the capacity, so that a search touches no block.
  struct Entry {
    BlockHeader* header = nullptr;
    size_t capacity = 0;
  };

  BlockHeader* remove(size_t index) {
    const Entry removed = kept_[index];
    std::copy(kept_.data() + index + 1, kept_.data() + count_, kept_.data() + index);
    --count_;
    bytes_ -= removed.capacity;
    return removed.header;
  }

  std::mutex mutex_;
  std::array<Entry, 64> kept_{};  ///< The oldest first.
  size_t count_ = 0;
  size_t bytes_ = 0;
};

constinit BlockCache block_cache;

}  // namespace

void* acquire_block(size_t bytes) {
  if (BlockHeader* const kept = block_cache.take(bytes)) return kept + 1;
  void* room = std::malloc(sizeof(BlockHeader) + bytes);
  if (room == nullptr) {
    block_cache.drop();
    room = std::malloc(sizeof(BlockHeader) + bytes);
  }
  return room == nullptr ? nullptr : new (room) BlockHeader{bytes} + 1;
}

void release_block(void* block) noexcept { block_cache.keep(static_cast<BlockHeader*>(block) - 1); }

size_t block_capacity(const void* block) noexcept {
  return static_cast<const BlockHeader*>(block)[-1].capacity;
}

size_t cached_block_bytes() noexcept { return block_cache.bytes(); }

void drop_cached_blocks() noexcept { block_cache.drop(); }

}  // namespace polymul::detail
