#include "base/workspace.hpp"

#include <new>

#include "base/buffer.hpp"
#include "base/limits.hpp"
#include "base/pages.hpp"
#include "base/sanitizer.hpp"

namespace polymul::detail {
namespace {

constexpr size_t alignment = 64;

/// Trivial, so that the hot path reaches it with no guard.
struct Stack {
  char* base = nullptr;
  size_t used = 0;
};

constinit thread_local Stack stack;

struct StackOwner {
  ~StackOwner() { drop_thread_workspace(); }
};

void create_stack() {
  thread_local const StackOwner owner;
  stack.base = static_cast<char*>(acquire_pages(page_bytes));
}

}  // namespace

void* push_workspace(size_t count, size_t item_bytes) {
  if (count == 0) return nullptr;
  size_t bytes = 0;
  if (__builtin_mul_overflow(count, item_bytes, &bytes)) bytes = SIZE_MAX;
  if constexpr (address_sanitizer) {
    require_memory(static_cast<double>(bytes), "the workspace");
    return ::operator new(bytes, std::align_val_t{alignment});
  }
  if (bytes > page_bytes - stack.used) return allocate_items(larger(bytes, page_bytes), 1);
  if (stack.base == nullptr) create_stack();
  char* block = stack.base + stack.used;
  stack.used += round_up(bytes, alignment);
  return block;
}

void pop_workspace(void* block, size_t bytes) noexcept {
  if (block == nullptr) return;
  if constexpr (address_sanitizer) {
    ::operator delete(block, std::align_val_t{alignment});
    return;
  }
  const size_t offset =
      reinterpret_cast<std::uintptr_t>(block) - reinterpret_cast<std::uintptr_t>(stack.base);
  if (offset < stack.used) {
    stack.used = offset;
  } else {
    free_bytes(block, larger(bytes, page_bytes));
  }
}

void drop_thread_workspace() noexcept {
  if (stack.base == nullptr || stack.used != 0) return;
  release_pages(stack.base, page_bytes);
  stack.base = nullptr;
}

}  // namespace polymul::detail
