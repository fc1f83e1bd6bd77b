// Many integers in one pool of limbs, each in a slot of its own.
//
//   uniform   | a0  a0 | a1  a1 | a2  a2 |         slot i starts at i * width
//   ragged    | a0 | a1  a1  a1  a1 | a2 |         slot i starts at offsets[i]
//
// An array is made with room for its values, filled (from any threads, a slot each), then sealed.
#pragma once

#include <vector>

#include "base/buffer.hpp"
#include "base/context.hpp"
#include "base/function_ref.hpp"
#include "dense/values/limbs.hpp"

namespace polymul::detail {

/// Borrowed consecutive integers of a sealed array.
struct IntegerSpan {
  const u64* limbs = nullptr;
  const size_t* offsets = nullptr;  ///< size + 1 of them, or null if uniform.
  size_t size = 0;
  size_t width = 1;               ///< No slot is wider.
  size_t bits = 0;                ///< Every value is in [-2^bits, 2^bits).
  const size_t* peaks = nullptr;  ///< Such bits for each peak_step values, or null if not known.

  static constexpr size_t peak_step = 16;
  static constexpr size_t least_with_peaks = 1024;

  IntegerView operator[](size_t index) const {
    if (offsets == nullptr) return {limbs + index * width, width};
    return {limbs + offsets[index], offsets[index + 1] - offsets[index]};
  }

  /// Whether a slot may be longer than a cache line.
  [[nodiscard]] bool is_wide() const { return width > 8; }

  /// For a pass that reads only the ends of slots, which the hardware does not follow: asks for
  /// those of a slot a little after `index`.
  void prefetch_after(size_t index) const {
    constexpr size_t ahead = 32;
    if (!is_wide() || index + ahead >= size) return;
    const IntegerView slot = (*this)[index + ahead];
    __builtin_prefetch(slot.limbs);
    __builtin_prefetch(slot.limbs + slot.size - 1);
    __builtin_prefetch(slot.limbs + excess(slot.size, offsets == nullptr ? 9 : 3));
  }

  /// Keeps the width and the bits of the whole, and has no peaks.
  [[nodiscard]] IntegerSpan subspan(size_t first, size_t count) const {
    if (offsets == nullptr) return {limbs + first * width, nullptr, count, width, bits};
    return {limbs, offsets + first, count, width, bits};
  }

  /// The least `bits` for the values from `begin` on and before `end`.
  [[nodiscard]] size_t bits_between(size_t begin, size_t end) const;

  /// The same integers with the least `bits`. Time: O(size).
  [[nodiscard]] IntegerSpan tightened() const;

  [[nodiscard]] size_t limb_count() const {
    return offsets == nullptr ? size * width : offsets[size] - offsets[0];
  }

  /// Whether it is a plain array of int64, which words() then returns.
  [[nodiscard]] bool is_words() const { return offsets == nullptr && width == 1; }
  [[nodiscard]] std::span<const i64> words() const {
    return {reinterpret_cast<const i64*>(limbs), size};
  }

  [[nodiscard]] bool is_same(const IntegerSpan& other) const {
    return limbs == other.limbs && offsets == other.offsets && size == other.size &&
           bits == other.bits;
  }
};

class IntegerArray {
 public:
  IntegerArray() = default;

  /// `size` uninitialised slots of `width` limbs. Like all that allocate here, it throws
  /// std::length_error if they cannot fit in memory.
  IntegerArray(size_t size, size_t width);

  /// Unsealed arrays that adopt filled slots: uniform ones, or those between `offsets`, which rise
  /// strictly from 0 to limbs.size().
  IntegerArray(Buffer<u64> limbs, size_t width);
  IntegerArray(Buffer<u64> limbs, Buffer<size_t> offsets);

  /// Uninitialised slots of at least width_at(index) limbs, uniform if that wastes little.
  static IntegerArray with_widths(size_t size, FunctionRef<size_t(size_t)> width_at);

  /// Sealed copies.
  explicit IntegerArray(std::span<const mpz_class> values);
  explicit IntegerArray(std::span<const i64> values);
  explicit IntegerArray(IntegerSpan values);

  /// A sealed array of copies of value_at(0) ... value_at(size - 1), each asked for more than once.
  static IntegerArray collect(size_t size, FunctionRef<IntegerView(size_t)> value_at,
                              const Context& context = {});

  Slot slot(size_t index) {
    const IntegerView place = (*this)[index];
    return {limbs_.data() + (place.limbs - limbs_.data()), place.size};
  }

  /// The pool, for filling a uniform array directly.
  u64* limbs() { return limbs_.data(); }
  void set_to_zero(const Context& context = {});

  /// Ends the filling: measures bits(), and narrows the slots if much of them is unused.
  /// Afterwards, an array whose values all fit int64 is a plain array of them.
  void seal(const Context& context = {});

  /// Drops all but the first `size` values of a sealed array. The rest must be zero.
  void shrink(size_t size);

  [[nodiscard]] size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] bool is_uniform() const { return offsets_.empty(); }

  /// No slot is wider.
  [[nodiscard]] size_t width() const { return width_; }

  /// Once sealed, the least b such that every value is in [-2^b, 2^b).
  [[nodiscard]] size_t bits() const { return bits_; }

  /// Whether sealing has found that no value is zero. It does not look for them in narrow slots.
  [[nodiscard]] bool lacks_zeros() const { return lacks_zeros_; }

  [[nodiscard]] IntegerSpan span() const {
    return {limbs_.data(), offsets_.data(), size_, width_, bits_, peaks_.data()};
  }
  IntegerView operator[](size_t index) const { return span()[index]; }

  /// Calls task(begin, end) on ranges of indices that hold enough limbs to be worth a thread.
  void for_ranges(const Context& context, FunctionRef<void(size_t, size_t)> task) const;

 private:
  [[nodiscard]] bool is_worth_threads(const Context& context) const;
  void narrow_to_words(const Context& context);
  void narrow_to(size_t width);
  void narrow_each();

  Buffer<u64> limbs_;
  Buffer<size_t> offsets_;
  Buffer<size_t> peaks_;  ///< Only of many wide ragged slots, which take long to measure again.
  size_t size_ = 0;
  size_t width_ = 1;
  size_t bits_ = 0;
  bool lacks_zeros_ = false;
};

bool operator==(const IntegerArray& a, const IntegerArray& b);

/// Collects integers whose number and sizes are not known in advance.
class IntegerArrayBuilder {
 public:
  void push_back(IntegerView value);
  void push_back(const mpz_class& value);
  [[nodiscard]] size_t size() const { return offsets_.size() - 1; }

  /// A sealed array of them.
  [[nodiscard]] IntegerArray finish() const;

 private:
  Slot append(size_t width);

  std::vector<u64> limbs_;
  std::vector<size_t> offsets_{0};
};

}  // namespace polymul::detail
