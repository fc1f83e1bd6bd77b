// The output of a sparse product, whose size is not known until it is done.
#pragma once

#include <algorithm>
#include <cstddef>

#include "base/buffer.hpp"

namespace polymul::detail {

using CopyBytes = void (*)(void* to, const void* from, size_t bytes);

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

  [[nodiscard]] bool has_room(size_t count) const { return size_ + count <= buffer_.size(); }

  /// Where up to `count` more items may be written. advance() then keeps them.
  T* room(size_t count) {
    if (!has_room(count)) reserve(size_ + larger(count, size_ / 2));
    return buffer_.data() + size_;
  }

  void advance(size_t count) { size_ += count; }

  void append(std::span<const T> items) {
    std::copy(items.begin(), items.end(), room(items.size()));
    advance(items.size());
  }

  /// Appends `count` items that are not written yet.
  void extend(size_t count) {
    room(count);
    advance(count);
  }

  /// Moves all items of `other` over those from `place` on, and leaves it its room.
  void move_in(size_t place, Appender& other, CopyBytes copy) {
    if (other.size_ == 0) return;
    copy(buffer_.data() + place, other.buffer_.data(), std::exchange(other.size_, 0) * sizeof(T));
  }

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

  /// For `terms` terms of about `width` words, in buffers of at least `least_bytes`.
  void reserve(size_t terms, size_t width, size_t least_bytes = 0) {
    exponents.reserve(larger(terms, least_bytes / sizeof(u64)));
    words.reserve(larger(terms * width, least_bytes / sizeof(Word)));
  }

  struct Sizes {
    size_t exponents;
    size_t words;
    size_t widths;
  };

  // As for an Appender.

  [[nodiscard]] Sizes sizes() const { return {exponents.size(), words.size(), widths.size()}; }

  [[nodiscard]] bool has_room(Sizes more) const {
    return exponents.has_room(more.exponents) && words.has_room(more.words) &&
           widths.has_room(more.widths);
  }

  void extend(Sizes more) {
    exponents.extend(more.exponents);
    words.extend(more.words);
    widths.extend(more.widths);
  }

  void move_in(Sizes place, TermList& other, CopyBytes copy) {
    exponents.move_in(place.exponents, other.exponents, copy);
    words.move_in(place.words, other.words, copy);
    widths.move_in(place.widths, other.widths, copy);
  }
};

}  // namespace polymul::detail
