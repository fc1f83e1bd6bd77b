// The output of a sparse product, whose size is not known until it is done.
#pragma once

#include <algorithm>
#include <cstddef>

#include "base/buffer.hpp"

namespace polymul::detail {

/// Items appended to a Buffer. Room that is never written is never touched.
template <class T>
class Appender {
 public:
  void reserve(size_t capacity) {
    if (capacity <= buffer_.size()) return;
    Buffer<T> grown(capacity);
    std::copy_n(buffer_.data(), size_, grown.data());
    buffer_ = std::move(grown);
  }

  /// Where up to `count` more items may be written. advance() then keeps them.
  T* room(size_t count) {
    if (size_ + count > buffer_.size()) reserve(size_ + larger(count, size_ / 2));
    return buffer_.data() + size_;
  }

  void advance(size_t count) { size_ += count; }

  void append(std::span<const T> items) {
    std::copy(items.begin(), items.end(), room(items.size()));
    advance(items.size());
  }

  /// Moves all items of `other` to the end, and leaves it its room.
  void take_all(Appender& other) { append({other.buffer_.data(), std::exchange(other.size_, 0)}); }

  [[nodiscard]] size_t size() const { return size_; }

  Buffer<T> finish() {
    buffer_.shrink(std::exchange(size_, 0));
    return std::move(buffer_);
  }

 private:
  Buffer<T> buffer_;
  size_t size_ = 0;
};

/// Ascending terms with non-zero coefficients, each of one or more words.
template <class Word>
struct TermList {
  Appender<u64> exponents;
  Appender<Word> words;
  Appender<size_t> widths;  ///< The words of each coefficient, if they differ.

  void take_all(TermList& other) {
    exponents.take_all(other.exponents);
    words.take_all(other.words);
    widths.take_all(other.widths);
  }
};

}  // namespace polymul::detail
