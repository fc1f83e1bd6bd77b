#include "base/buffer.hpp"

#include <cstdlib>

#include "base/blocks.hpp"
#include "base/limits.hpp"
#include "base/pages.hpp"
#include "base/sanitizer.hpp"

namespace polymul::detail {
namespace {

static_assert(page_bytes <= most_cached_block_bytes);

bool is_paged(size_t bytes) { return !address_sanitizer && bytes >= page_bytes; }

bool is_block(size_t bytes) {
  return !address_sanitizer && bytes >= least_block_bytes && bytes < page_bytes;
}

/// Whether memory for fewer bytes than a page can be freed as if it were for `kept`, and would not
/// be mostly unused.
bool shrinks_in_place(const void* block, size_t bytes, size_t kept) {
  return is_block(bytes) ? is_block(kept) && kept > block_capacity(block) / 2 : kept > bytes / 2;
}

}  // namespace

void* allocate_items(size_t count, size_t item_bytes) {
  if (count == 0) return nullptr;
  const double estimate = static_cast<double>(count) * static_cast<double>(item_bytes);
  if (estimate >= page_bytes && estimate > static_cast<double>(cached_page_bytes())) {
    require_memory(estimate, "a buffer");
  }
  const size_t bytes = count * item_bytes;
  void* block = is_paged(bytes)   ? acquire_pages(round_up(bytes, page_bytes))
                : is_block(bytes) ? acquire_block(bytes)
                                  : std::malloc(bytes);
  if (block == nullptr) throw_out_of_memory(estimate, "a buffer");
  return block;
}

void free_bytes(void* block, size_t bytes) noexcept {
  if (is_paged(bytes)) {
    release_pages(block, round_up(bytes, page_bytes));
  } else if (is_block(bytes)) {
    release_block(block);
  } else {
    std::free(block);
  }
}

void* shrink_bytes(void* block, size_t bytes, size_t kept) {
  if (is_paged(kept)) {
    const size_t kept_pages = round_up(kept, page_bytes);
    const size_t spare = round_up(bytes, page_bytes) - kept_pages;
    if (spare != 0) release_pages(static_cast<char*>(block) + kept_pages, spare);
    return block;
  }
  if (!is_paged(bytes) && shrinks_in_place(block, bytes, kept)) return block;
  void* moved = allocate_items(kept, 1);
  if (kept != 0) std::memcpy(moved, block, kept);
  free_bytes(block, bytes);
  return moved;
}

}  // namespace polymul::detail
