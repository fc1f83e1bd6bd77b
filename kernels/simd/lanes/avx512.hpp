// What xsimd lacks on AVX-512, with and without IFMA.
#pragma once

#include "simd/lanes/batch.hpp"

namespace polymul::detail::POLYMUL_SET {

inline constexpr size_t vector_registers = 32;

POLYMUL_INLINE Vec<float> fma(Vec<float> a, Vec<float> b, Vec<float> c) {
  return _mm512_fmadd_ps(a, b, c);
}
POLYMUL_INLINE Vec<float> fms(Vec<float> a, Vec<float> b, Vec<float> c) {
  return _mm512_fmsub_ps(a, b, c);
}
POLYMUL_INLINE Vec<float> fnma(Vec<float> a, Vec<float> b, Vec<float> c) {
  return _mm512_fnmadd_ps(a, b, c);
}
POLYMUL_INLINE Vec<double> fma(Vec<double> a, Vec<double> b, Vec<double> c) {
  return _mm512_fmadd_pd(a, b, c);
}
POLYMUL_INLINE Vec<double> fms(Vec<double> a, Vec<double> b, Vec<double> c) {
  return _mm512_fmsub_pd(a, b, c);
}
POLYMUL_INLINE Vec<double> fnma(Vec<double> a, Vec<double> b, Vec<double> c) {
  return _mm512_fnmadd_pd(a, b, c);
}

POLYMUL_INLINE Vec<u64> multiply_low_halves(Vec<u64> a, Vec<u64> b) {
  return _mm512_mul_epu32(a, b);
}

POLYMUL_INLINE Vec<u64> load_widened(const u32* from) {
  return _mm512_cvtepu32_epi64(_mm256_loadu_si256(reinterpret_cast<const __m256i*>(from)));
}

POLYMUL_INLINE void store_narrowed(u32* to, Vec<u64> value) {
  _mm256_storeu_si256(reinterpret_cast<__m256i*>(to), _mm512_cvtepi64_epi32(value));
}

template <class T>
POLYMUL_INLINE __mmask16 first_words(size_t count) {
  return static_cast<__mmask16>((1U << (count * sizeof(T) / 4)) - 1);
}

template <class T>
POLYMUL_INLINE Vec<T> load_first(const T* from, size_t count) {
  return bit_cast<T>(Vec<u32>(_mm512_maskz_loadu_epi32(first_words<T>(count), from)));
}

template <class T>
POLYMUL_INLINE void store_first(T* to, Vec<T> value, size_t count) {
  _mm512_mask_storeu_epi32(to, first_words<T>(count), bit_cast<u32>(value));
}

POLYMUL_INLINE Vec<u64> load_widened(const u32* from, size_t count) {
  return _mm512_cvtepu32_epi64(_mm512_castsi512_si256(load_first(from, count)));
}

POLYMUL_INLINE void store_narrowed(u32* to, Vec<u64> value, size_t count) {
  store_first(to, Vec<u32>(_mm512_castsi256_si512(_mm512_cvtepi64_epi32(value))), count);
}

POLYMUL_INLINE Vec<double> round_to_nearest(Vec<double> x) {
  return _mm512_roundscale_pd(x, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC);
}

// That of xsimd 8 does not compile for integers under an unoptimised g++, where its intrinsics are
// macros.
POLYMUL_INLINE Vec<u32> select(Vec<u32>::batch_bool_type mask, Vec<u32> a, Vec<u32> b) {
  return _mm512_mask_blend_epi32(mask.data, b.data, a.data);
}
POLYMUL_INLINE Vec<u64> select(Vec<u64>::batch_bool_type mask, Vec<u64> a, Vec<u64> b) {
  return _mm512_mask_blend_epi64(mask.data, b.data, a.data);
}

template <class T>
POLYMUL_INLINE auto is_below(Vec<T> a, Vec<T> b) {
  return a < b;
}

#ifdef POLYMUL_SET_AVX512IFMA
inline constexpr bool has_ifma = true;

/// sum + bits 0 to 51 of the product of the low 52 bits of a and b.
POLYMUL_INLINE Vec<u64> madd52_low(Vec<u64> sum, Vec<u64> a, Vec<u64> b) {
  return _mm512_madd52lo_epu64(sum, a, b);
}

/// sum + bits 52 to 103 of the product of the low 52 bits of a and b.
POLYMUL_INLINE Vec<u64> madd52_high(Vec<u64> sum, Vec<u64> a, Vec<u64> b) {
  return _mm512_madd52hi_epu64(sum, a, b);
}
#else
inline constexpr bool has_ifma = false;
#endif

}  // namespace polymul::detail::POLYMUL_SET
