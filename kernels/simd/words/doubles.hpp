// Exact integer arithmetic in doubles. Nothing here depends on the rounding mode.
#pragma once

#include "simd/lanes.hpp"

namespace polymul::detail::POLYMUL_SET {

constexpr double power_of_two(unsigned exponent) {
  return __builtin_bit_cast(double, u64{1023 + exponent} << 52);
}

/// x * 2^exponent, for x < 2^52.
template <unsigned exponent = 0>
POLYMUL_INLINE Vec<double> to_double(Vec<u64> x) {
  constexpr double unit_in_last_place = power_of_two(52 + exponent);
  const Vec<double> bias = broadcast(unit_in_last_place);
  return bit_cast<double>(x | bit_cast<u64>(bias)) - bias;
}

/// For an integer in [0, 2^52).
POLYMUL_INLINE Vec<u64> to_word(Vec<double> x) {
  const Vec<double> bias = broadcast(0x1p52);
  return bit_cast<u64>(x + bias) ^ bit_cast<u64>(bias);
}

/// Adding it maps [-2^50, 3 * 2^50) to the doubles whose last place is 1.
inline constexpr double signed_bias = 0x1p52 + 0x1p50;

/// For a two's complement word in [-2^50, 3 * 2^50).
POLYMUL_INLINE Vec<double> signed_to_double(Vec<u64> x) {
  const Vec<double> bias = broadcast(signed_bias);
  return bit_cast<double>(x + bit_cast<u64>(bias)) - bias;
}

/// The inverse of signed_to_double.
POLYMUL_INLINE Vec<u64> to_signed_word(Vec<double> x) {
  const Vec<double> bias = broadcast(signed_bias);
  return bit_cast<u64>(x + bias) - bit_cast<u64>(bias);
}

template <unsigned bits>
POLYMUL_INLINE Vec<u64> low_bits(Vec<u64> x) {
  return x & broadcast((u64{1} << bits) - 1);
}

}  // namespace polymul::detail::POLYMUL_SET
