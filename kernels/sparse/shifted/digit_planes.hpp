// Integers cut into digits, with equal places of all of them side by side so that vectors can run
// along the polynomial:
//
//   plane 2   | pad | a2 b2 c2 d2 | pad |     signed
//   plane 1   | pad | a1 b1 c1 d1 | pad |     in [0, 2^bits)
//   plane 0   | pad | a0 b0 c0 d0 | pad |     a = a0 + a1 2^bits + a2 2^(2 bits)
#pragma once

#include "dense/values/integer_array.hpp"

namespace polymul::detail {

/// Borrowed planes.
struct DigitPlanes {
  u32* digits;    ///< Of integer 0 in plane 0.
  size_t stride;  ///< From one plane to the next.
  size_t size;    ///< The number of integers.
  size_t count;   ///< The number of planes.
  unsigned bits;  ///< At most 31.

  [[nodiscard]] u32* plane(size_t index) const { return digits + index * stride; }
};

/// The `bits` bits of `value` from bit `first` on, where bits <= 32.
inline u32 digit_of(IntegerView value, size_t first, unsigned bits) {
  return static_cast<u32>(value.word_from(first) & ((u64{1} << bits) - 1));
}

/// For values.bits <= planes.count * planes.bits.
void cut_into_digits(IntegerSpan values, const DigitPlanes& planes, const Context& context);

/// A sealed array.
IntegerArray join_digits(const DigitPlanes& planes, const Context& context);

}  // namespace polymul::detail
