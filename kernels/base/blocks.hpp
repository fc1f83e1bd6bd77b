// Blocks of memory that are smaller than the pages of pages.hpp, but that malloc would give back to
// the system and fault in anew on every call. The latest ones to be freed are kept for reuse.
// TBB's allocator is no faster at this, and holds more.
#pragma once

#include "base/word.hpp"

namespace polymul::detail {

/// Smaller blocks are left to malloc.
inline constexpr size_t least_block_bytes = size_t{32} << 10;

/// No more is kept.
inline constexpr size_t most_cached_block_bytes = size_t{32} << 20;

/// An uninitialised block of at least `bytes`, aligned to 16. Null if the system refuses.
void* acquire_block(size_t bytes);

void release_block(void* block) noexcept;

/// The bytes that a block has room for.
size_t block_capacity(const void* block) noexcept;

/// The bytes in freed blocks that are kept.
size_t cached_block_bytes() noexcept;

/// Gives every kept block back to malloc.
void drop_cached_blocks() noexcept;

}  // namespace polymul::detail
