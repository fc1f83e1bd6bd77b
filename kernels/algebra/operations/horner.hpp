// Horner's rule, over the rings whose numbers do not grow.
#pragma once

#include "algebra/operations/weights.hpp"

namespace polymul::detail {

/// From the exponent of coefficient `index` down to the one before, or to 0.
inline u64 gap_below(Weights exponents, size_t index) {
  return exponents[index] - (index == 0 ? 0 : exponents[index - 1]);
}

/// `x` is canonical.
template <WordRing R>
Value<R> horner(const R& ring, const Coefficients<R>& values, Weights exponents, Value<R> x) {
  Value<R> sum = 0;
  for (size_t i = values.size(); i-- > 0;) {
    const u64 gap = gap_below(exponents, i);
    sum = scalar_add(ring, sum, values[i]);
    sum = gap == 1 ? scalar_multiply(ring, sum, x) : times_power(ring, sum, x, gap);
  }
  return sum;
}

/// Where |x| >= 2, the terms from x^k down add up to less than 2^64 |x|^k. So a partial sum past
/// 2^65 can never come back into range.
inline i64 horner(const Int64& /*ring*/, const Buffer<i64>& values, Weights exponents, i64 x) {
  const bool grows = magnitude(x) >= 2;
  const i128 most = grows ? (i128{1} << 65) / magnitude(x) : i128{1} << 126;
  i128 sum = 0;
  for (size_t i = values.size(); i-- > 0;) {
    sum += values[i];
    u64 gap = gap_below(exponents, i);
    if (!grows && gap > 2) gap = 2 - gap % 2;
    for (; gap != 0 && sum != 0; --gap) {
      if (sum > most || sum < -most) throw_coefficient_overflow();
      sum *= x;
    }
  }
  if (sum != static_cast<i64>(sum)) throw_coefficient_overflow();
  return static_cast<i64>(sum);
}

}  // namespace polymul::detail
