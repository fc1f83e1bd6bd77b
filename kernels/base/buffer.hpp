// Owned arrays of words that are never zeroed: what will be overwritten is not touched twice.
#pragma once

#include <cstring>
#include <span>
#include <type_traits>
#include <utility>

#include "base/word.hpp"

namespace polymul::detail {

/// Uninitialised room for `count` items. Throws std::length_error if it cannot fit in memory.
void* allocate_items(size_t count, size_t item_bytes);

void free_bytes(void* block, size_t bytes) noexcept;

/// Cuts a block to its first `kept` bytes, returning where they now are.
void* shrink_bytes(void* block, size_t bytes, size_t kept);

/// An array that may outlive the call that made it. Aligned to 16 bytes, and to a page if large.
template <class T>
class Buffer {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  using value_type = T;

  Buffer() = default;

  /// `size` uninitialised items.
  explicit Buffer(size_t size)
      : data_(static_cast<T*>(allocate_items(size, sizeof(T)))), size_(size) {}

  explicit Buffer(std::span<const T> items) : Buffer(items.size()) {
    if (size_ != 0) std::memcpy(data_, items.data(), size_ * sizeof(T));
  }

  Buffer(Buffer&& other) noexcept
      : data_(std::exchange(other.data_, nullptr)), size_(std::exchange(other.size_, 0)) {}

  Buffer& operator=(Buffer&& other) noexcept {
    Buffer taken(std::move(other));
    std::swap(data_, taken.data_);
    std::swap(size_, taken.size_);
    return *this;
  }

  ~Buffer() {
    if (data_ != nullptr) free_bytes(data_, size_ * sizeof(T));
  }

  static Buffer zeros(size_t size) {
    Buffer buffer(size);
    if (size != 0) std::memset(buffer.data_, 0, size * sizeof(T));
    return buffer;
  }

  /// Keeps the first `size` items and frees the rest. The items may move.
  void shrink(size_t size) {
    if (size >= size_) return;
    data_ = static_cast<T*>(shrink_bytes(data_, size_ * sizeof(T), size * sizeof(T)));
    size_ = size;
  }

  [[nodiscard]] size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] T* data() { return data_; }
  [[nodiscard]] const T* data() const { return data_; }
  [[nodiscard]] T* begin() { return data_; }
  [[nodiscard]] const T* begin() const { return data_; }
  [[nodiscard]] T* end() { return data_ + size_; }
  [[nodiscard]] const T* end() const { return data_ + size_; }
  T& operator[](size_t index) { return data_[index]; }
  const T& operator[](size_t index) const { return data_[index]; }

 private:
  T* data_ = nullptr;
  size_t size_ = 0;
};

}  // namespace polymul::detail
