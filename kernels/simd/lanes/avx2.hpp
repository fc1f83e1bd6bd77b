// What xsimd lacks on AVX2.
#pragma once

#include "simd/lanes/batch.hpp"

namespace polymul::detail::POLYMUL_SET {

inline constexpr bool has_ifma = false;
inline constexpr size_t vector_registers = 16;

POLYMUL_INLINE Vec<float> fma(Vec<float> a, Vec<float> b, Vec<float> c) {
  return _mm256_fmadd_ps(a, b, c);
}
POLYMUL_INLINE Vec<float> fms(Vec<float> a, Vec<float> b, Vec<float> c) {
  return _mm256_fmsub_ps(a, b, c);
}
POLYMUL_INLINE Vec<float> fnma(Vec<float> a, Vec<float> b, Vec<float> c) {
  return _mm256_fnmadd_ps(a, b, c);
}
POLYMUL_INLINE Vec<double> fma(Vec<double> a, Vec<double> b, Vec<double> c) {
  return _mm256_fmadd_pd(a, b, c);
}
POLYMUL_INLINE Vec<double> fms(Vec<double> a, Vec<double> b, Vec<double> c) {
  return _mm256_fmsub_pd(a, b, c);
}
POLYMUL_INLINE Vec<double> fnma(Vec<double> a, Vec<double> b, Vec<double> c) {
  return _mm256_fnmadd_pd(a, b, c);
}

POLYMUL_INLINE Vec<u64> multiply_low_halves(Vec<u64> a, Vec<u64> b) {
  return _mm256_mul_epu32(a, b);
}

POLYMUL_INLINE Vec<u64> load_widened(const u32* from) {
  return _mm256_cvtepu32_epi64(_mm_loadu_si128(reinterpret_cast<const __m128i*>(from)));
}

POLYMUL_INLINE void store_narrowed(u32* to, Vec<u64> value) {
  const __m256i packed =
      _mm256_permutevar8x32_epi32(value, _mm256_setr_epi32(0, 2, 4, 6, 0, 2, 4, 6));
  _mm_storeu_si128(reinterpret_cast<__m128i*>(to), _mm256_castsi256_si128(packed));
}

template <class T>
POLYMUL_INLINE Vec<T> load_first(const T* from, size_t count) {
  const __m256i words = _mm256_set1_epi32(static_cast<int>(count * sizeof(T) / 4));
  const __m256i mask = _mm256_cmpgt_epi32(words, _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
  return bit_cast<T>(Vec<u32>(_mm256_maskload_epi32(reinterpret_cast<const int*>(from), mask)));
}

/// In halving pieces, because a masked store is microcoded on AMD processors.
template <class T>
POLYMUL_INLINE void store_first(T* to, Vec<T> value, size_t count) {
  if (count == Vec<T>::size) return value.store_unaligned(to);
  const size_t bytes = count * sizeof(T);
  const __m256i whole = bit_cast<u32>(value);
  __m128i rest = _mm256_castsi256_si128(whole);
  char* next = reinterpret_cast<char*>(to);
  if ((bytes & 16) != 0) {
    _mm_storeu_si128(reinterpret_cast<__m128i*>(next), rest);
    rest = _mm256_extracti128_si256(whole, 1);
    next += 16;
  }
  if ((bytes & 8) != 0) {
    _mm_storeu_si64(next, rest);
    rest = _mm_srli_si128(rest, 8);
    next += 8;
  }
  if ((bytes & 4) != 0) _mm_storeu_si32(next, rest);
}

POLYMUL_INLINE Vec<u64> load_widened(const u32* from, size_t count) {
  return _mm256_cvtepu32_epi64(_mm256_castsi256_si128(load_first(from, count)));
}

POLYMUL_INLINE void store_narrowed(u32* to, Vec<u64> value, size_t count) {
  store_first(
      to, Vec<u32>(_mm256_permutevar8x32_epi32(value, _mm256_setr_epi32(0, 2, 4, 6, 0, 2, 4, 6))),
      count);
}

POLYMUL_INLINE Vec<double> round_to_nearest(Vec<double> x) {
  return _mm256_round_pd(x, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC);
}

/// AVX2 compares only signed lanes, and xsimd's substitute works in halves.
template <class T>
POLYMUL_INLINE typename Vec<T>::batch_bool_type is_below(Vec<T> a, Vec<T> b) {
  const Vec<T> sign(T{1} << (8 * sizeof(T) - 1));
  return sizeof(T) == 4 ? _mm256_cmpgt_epi32(b ^ sign, a ^ sign)
                        : _mm256_cmpgt_epi64(b ^ sign, a ^ sign);
}

}  // namespace polymul::detail::POLYMUL_SET
