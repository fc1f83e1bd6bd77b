// Temporary memory for drivers. A repeated call finds it ready and allocates nothing.
#pragma once

#include <span>
#include <type_traits>

#include "base/word.hpp"

namespace polymul::detail {

/// Room for `count` items, from this thread's stack of workspace if it fits, else from the page
/// cache. Throws std::length_error.
void* push_workspace(size_t count, size_t item_bytes);

void pop_workspace(void* block, size_t bytes) noexcept;

/// Frees this thread's stack if it is idle. Those of other threads, 2 MiB each, go when they end.
void drop_thread_workspace() noexcept;

/// `size` uninitialised items, aligned to 64 bytes. It must be a local variable, so that a thread's
/// scratch is freed in reverse order even when TBB runs other tasks on that thread while it waits.
template <class T>
class Scratch {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  explicit Scratch(size_t size)
      : data_(static_cast<T*>(push_workspace(size, sizeof(T)))), size_(size) {}
  ~Scratch() { pop_workspace(static_cast<void*>(data_), size_ * sizeof(T)); }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  [[nodiscard]] size_t size() const { return size_; }
  [[nodiscard]] T* data() const { return data_; }
  [[nodiscard]] T* begin() const { return data_; }
  [[nodiscard]] T* end() const { return data_ + size_; }
  [[nodiscard]] std::span<T> span() const { return {data_, size_}; }
  T& operator[](size_t index) const { return data_[index]; }

 private:
  T* data_;
  size_t size_;
};

}  // namespace polymul::detail
