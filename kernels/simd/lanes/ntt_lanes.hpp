// Moves between 32-bit and 64-bit lanes, for the transforms:
//
//   multiply_high(a, b)      the high words of the products, where all lanes of b are equal
//   high_halves(even, odd)   the high words of two vectors, interleaved
//   multiply_high(from, b)   the same for a vector in memory
//   load_back<j>(from)       load(from - j), where `from` is aligned and j is at most the lanes
//   load_halves(from)        the low and the high words of lanes<u32> items
#pragma once

#include <utility>

#include "simd/lanes.hpp"

#define POLYMUL_INLINE_LAMBDA __attribute__((always_inline))

namespace polymul::detail::POLYMUL_SET {

struct Halves {
  Vec<u32> low;
  Vec<u32> high;
};

#if defined(POLYMUL_SET_SCALAR)

POLYMUL_INLINE Vec<u32> multiply_high(Vec<u32> a, Vec<u32> b) {
  return static_cast<u32>(u64{a.data} * b.data >> 32);
}

POLYMUL_INLINE Halves load_halves(const u64* from) {
  return {static_cast<u32>(*from), static_cast<u32>(*from >> 32)};
}

#elif defined(POLYMUL_SET_NEON)

POLYMUL_INLINE Vec<u32> high_halves(Vec<u64> even, Vec<u64> odd) {
  return vtrn2q_u32(bit_cast<u32>(even), bit_cast<u32>(odd));
}

POLYMUL_INLINE Vec<u32> multiply_high(Vec<u32> a, Vec<u32> b) {
  return vuzp2q_u32(vreinterpretq_u32_u64(vmull_u32(vget_low_u32(a), vget_low_u32(b))),
                    vreinterpretq_u32_u64(vmull_high_u32(a, b)));
}

POLYMUL_INLINE Halves load_halves(const u64* from) {
  const Vec<u32> first = bit_cast<u32>(load(from));
  const Vec<u32> second = bit_cast<u32>(load(from + 2));
  return {vuzp1q_u32(first, second), vuzp2q_u32(first, second)};
}

#else

#if defined(POLYMUL_SET_AVX2)

POLYMUL_INLINE Vec<u64> odd_lanes(Vec<u32> a) { return _mm256_shuffle_epi32(a, 0xF5); }

POLYMUL_INLINE Vec<u64> odd_lanes(const u32* from) {
  return _mm256_castps_si256(_mm256_movehdup_ps(bit_cast<float>(load(from))));
}

POLYMUL_INLINE Vec<u32> high_halves(Vec<u64> even, Vec<u64> odd) {
  return _mm256_blend_epi32(_mm256_shuffle_epi32(even, 0xF5), odd, 0xAA);
}

POLYMUL_INLINE Halves load_halves(const u64* from) {
  const __m256 first = bit_cast<float>(load(from));
  const __m256 second = bit_cast<float>(load(from + 4));
  return {
      _mm256_permute4x64_epi64(_mm256_castps_si256(_mm256_shuffle_ps(first, second, 0x88)), 0xD8),
      _mm256_permute4x64_epi64(_mm256_castps_si256(_mm256_shuffle_ps(first, second, 0xDD)), 0xD8)};
}

#else

POLYMUL_INLINE Vec<u64> odd_lanes(Vec<u32> a) { return _mm512_shuffle_epi32(a, _MM_PERM_DDBB); }

POLYMUL_INLINE Vec<u64> odd_lanes(const u32* from) {
  return bit_cast<u64>(Vec<float>(_mm512_movehdup_ps(bit_cast<float>(load(from)))));
}

POLYMUL_INLINE Vec<u32> high_halves(Vec<u64> even, Vec<u64> odd) {
  return _mm512_mask_shuffle_epi32(odd, 0x5555, even, _MM_PERM_DDBB);
}

POLYMUL_INLINE Halves load_halves(const u64* from) {
  static constexpr u32 even[] = {0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30};
  const Vec<u64> first = load(from);
  const Vec<u64> second = load(from + 8);
  return {_mm512_permutex2var_epi32(first, load(even), second),
          _mm512_permutex2var_epi32(first, load(even) + broadcast(u32{1}), second)};
}

#endif

POLYMUL_INLINE Vec<u32> multiply_high(Vec<u32> a, Vec<u32> b) {
  return high_halves(multiply_low_halves(bit_cast<u64>(a), bit_cast<u64>(b)),
                     multiply_low_halves(odd_lanes(a), bit_cast<u64>(b)));
}

/// Loading the odd lanes apart takes no arithmetic unit, so the two loads are kept from merging.
POLYMUL_INLINE Vec<u32> multiply_high(const u32* from, Vec<u32> b) {
  const u32* again = from;
  asm("" : "+r"(again));
  return high_halves(multiply_low_halves(bit_cast<u64>(load(from)), bit_cast<u64>(b)),
                     multiply_low_halves(odd_lanes(again), bit_cast<u64>(b)));
}

#endif

#if defined(POLYMUL_SET_SCALAR) || defined(POLYMUL_SET_NEON)
POLYMUL_INLINE Vec<u32> multiply_high(const u32* from, Vec<u32> b) {
  return multiply_high(load(from), b);
}
#endif

template <size_t j, class T>
POLYMUL_INLINE Vec<T> load_back(const T* from) {
#if defined(POLYMUL_SET_AVX512) || defined(POLYMUL_SET_AVX512IFMA)
  // Every unaligned load spans two cache lines, so shifts by whole 64-bit lanes are done in
  // registers.
  if constexpr (j != 0 && j * sizeof(T) % 8 == 0) {
    return _mm512_alignr_epi64(load(from), load(from - lanes<T>), 8 - j * sizeof(T) / 8);
  }
#endif
  return load_once(from - j);
}

/// step(j) for j = 0 ... count - 1, each as a constant.
template <size_t count, class Step>
POLYMUL_INLINE void for_each_constant(Step step) {
  [&]<size_t... j>(std::index_sequence<j...>) POLYMUL_INLINE_LAMBDA {
    (step(std::integral_constant<size_t, j>{}), ...);
  }(std::make_index_sequence<count>{});
}

}  // namespace polymul::detail::POLYMUL_SET
