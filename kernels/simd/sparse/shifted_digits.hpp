// Sparse times dense on one plane of digits of big integers. A 64-bit lane loads two digits, and
// the even and the odd ones are summed apart:
//
//   memory   | d0 d1 | d2 d3 | d4 d5 | d6 d7 |
//   even       d0      d2      d4      d6        loaded at d0
//   odd        d1      d3      d5      d7        the same, shifted down
#pragma once

#include "simd/lanes/sparse_signed.hpp"
#include "simd/sparse/jobs.hpp"

namespace polymul::detail::POLYMUL_SET {

/// The digits in one 64-bit lane: two, or one in the scalar set.
inline constexpr size_t lane_digits = lanes<u32> / lanes<u64>;

template <class Digit>
POLYMUL_INLINE Vec<u64> load_digits(const Digit* from) {
  if constexpr (lane_digits == 1) {
    return load_widened(from);
  } else {
    return bit_cast<u64>(load_once(from));
  }
}

template <size_t digits>
POLYMUL_INLINE void store_digits(u32* to, const Vec<u64> (&values)[digits], Vec<u64> mask) {
  if constexpr (digits == 1) {
    store_narrowed(to, values[0] & mask);
  } else {
    store(to, bit_cast<u32>((values[0] & mask) | (values[1] & mask) << 32));
  }
}

inline void shifted_digits(const DigitJob& job) {
  constexpr size_t vectors = 4;
  constexpr size_t block = vectors * lanes<u32>;
  static_assert(shifted_block % block == 0);
  const auto [out, count, from, taps, tap_count, carries, bits, is_top] = job;
  const Vec<u64> mask = broadcast((u64{1} << (is_top ? 32 : bits)) - 1);
  // With 2^63 added, a logical shift does the work of an arithmetic one.
  const Vec<u64> bias = broadcast(u64{1} << 63);
  const Vec<u64> shifted_bias = broadcast(u64{1} << (63 - bits));

  for (size_t k = 0; k < count; k += block) {
    const auto carries_at = [all = carries, k](size_t v, size_t digit) {
      return all + k + (v * lane_digits + digit) * lanes<u64>;
    };
    Vec<u64> sums[vectors][lane_digits];
#pragma GCC unroll 8
    for (size_t v = 0; v < vectors; ++v) {
      for (size_t digit = 0; digit < lane_digits; ++digit)
        sums[v][digit] = load(carries_at(v, digit));
    }
    for (const Tap<u64>* tap = taps; tap != taps + tap_count; ++tap) {
      const Vec<u64> factor = broadcast(tap->factor);
      const u32* digits = from + k - tap->shift;
#pragma GCC unroll 8
      for (size_t v = 0; v < vectors; ++v) {
        const Vec<u64> both = load_digits(digits + v * lanes<u32>);
        sums[v][0] += multiply_signed_halves(both, factor);
        if constexpr (lane_digits == 2)
          sums[v][lane_digits - 1] += multiply_signed_halves(both >> 32, factor);
      }
    }
#pragma GCC unroll 8
    for (size_t v = 0; v < vectors; ++v) {
      store_digits(out + k + v * lanes<u32>, sums[v], mask);
      for (size_t digit = 0; digit < lane_digits; ++digit) {
        store(carries_at(v, digit),
              ((sums[v][digit] ^ bias) >> static_cast<int>(bits)) - shifted_bias);
      }
    }
  }
}

}  // namespace polymul::detail::POLYMUL_SET
