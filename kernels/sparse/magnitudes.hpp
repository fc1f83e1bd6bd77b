// Base-2 logarithms of the sizes of integers.
#pragma once

#include <bit>
#include <cmath>

#include "dense/values/integer_array.hpp"

namespace polymul::detail {

/// |value| / 2^scale, to about 50 bits, where scale >= value.bits(). Below 2^-895 it is only a
/// bound from above.
inline double scaled_magnitude(IntegerView value, size_t scale) {
  // ldexp, and a conversion from 128 bits, would each be a call that takes longer than all this.
  constexpr size_t exponent_bias = 1023;
  value = value.trimmed();
  const size_t top = value.size - 1;
  auto leading = static_cast<double>(static_cast<i64>(value.limbs[top]));
  if (top > 0) {
    leading =
        leading * 0x1p64 + 2 * static_cast<double>(static_cast<i64>(value.limbs[top - 1] / 2));
  }
  const size_t halvings = smaller(scale - excess(top, 1) * limb_bits, exponent_bias - 1);
  return std::abs(leading) * std::bit_cast<double>(u64{exponent_bias - halvings} << 52);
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
