// Large blocks of memory. Touching fresh pages costs tens of times more than using them, so freed
// blocks are cached, split and rejoined, and backed by huge pages where the system has them.
#pragma once

#include "base/word.hpp"

namespace polymul::detail {

/// Blocks are multiples of this size, and aligned to it.
inline constexpr size_t page_bytes = size_t{2} << 20;

/// An uninitialised block of `bytes`, a multiple of page_bytes. Throws std::length_error.
void* acquire_pages(size_t bytes);

/// Takes back a block, or any whole pages of one.
void release_pages(void* block, size_t bytes) noexcept;

/// The bytes in freed blocks that are kept for reuse.
size_t cached_page_bytes() noexcept;

/// The bytes asked of the system so far, which a call that reuses its workspace leaves unchanged.
size_t mapped_page_bytes() noexcept;

/// Gives every cached block back to the system.
void drop_cached_pages() noexcept;

}  // namespace polymul::detail
