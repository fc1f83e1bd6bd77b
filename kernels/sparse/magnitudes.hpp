// Base-2 logarithms of the sizes of integers.
#pragma once

#include <cmath>

#include "dense/values/integer_array.hpp"

namespace polymul::detail {

/// |value| / 2^scale, to about 50 bits.
inline double scaled_magnitude(IntegerView value, size_t scale) {
  constexpr i64 negligible = -2000;
  value = value.trimmed();
  const size_t top = value.size - 1;
  auto leading = static_cast<double>(static_cast<i64>(value.limbs[top]));
  if (top > 0) {
    leading =
        static_cast<double>(static_cast<i128>(u128{value.limbs[top]} << 64 | value.limbs[top - 1]));
  }
  const i64 shift = static_cast<i64>(excess(top, 1) * limb_bits) - static_cast<i64>(scale);
  return std::ldexp(std::abs(leading), static_cast<int>(larger(shift, negligible)));
}

/// Minus infinity for zero.
inline double log_magnitude(IntegerView value) {
  return static_cast<double>(value.bits()) + std::log2(scaled_magnitude(value, value.bits()));
}

/// An upper bound on the logarithm of the sum of the magnitudes, which is the most that multiplying
/// by a polynomial with these coefficients adds to the bits of another's. They are not all zero.
inline double log_norm(IntegerSpan values) {
  // Each magnitude and each addition is off by a relative 2^-50 at most, in any rounding mode.
  const double margin = 1 + 0x1p-49 * static_cast<double>(values.size + 1);
  double sum = 0;
  if (values.is_words()) {
    for (const i64 word : values.words()) sum += std::abs(static_cast<double>(word));
    return std::log2(sum * margin) * margin;
  }
  for (size_t i = 0; i < values.size; ++i) sum += scaled_magnitude(values[i], values.bits);
  return (static_cast<double>(values.bits) + std::log2(sum * margin)) * margin;
}

}  // namespace polymul::detail
