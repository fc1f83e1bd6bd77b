// What the floating-point transform needs beyond simd/lanes.hpp:
//   slide<k>(low, high)    lanes k to k + lanes - 1 of the two vectors laid end to end
//   load_doubles(from)     a vector of doubles from floats or doubles
//   store_doubles(to, v)   and back, rounding if `to` holds floats
#pragma once

#include "simd/lanes.hpp"

namespace polymul::detail::POLYMUL_SET {

POLYMUL_INLINE Vec<double> load_doubles(const double* from) { return load(from); }
POLYMUL_INLINE void store_doubles(double* to, Vec<double> value) { store(to, value); }

#if defined(POLYMUL_SET_AVX2)

template <size_t k>
POLYMUL_INLINE Vec<double> slide(Vec<double> low, Vec<double> high) {
  const __m256d middle = _mm256_permute2f128_pd(low, high, 0x21);
  if constexpr (k == 1) return _mm256_shuffle_pd(low, middle, 5);
  if constexpr (k == 3) return _mm256_shuffle_pd(middle, high, 5);
  return middle;
}

POLYMUL_INLINE Vec<double> load_doubles(const float* from) {
  return _mm256_cvtps_pd(_mm_loadu_ps(from));
}

POLYMUL_INLINE void store_doubles(float* to, Vec<double> value) {
  _mm_storeu_ps(to, _mm256_cvtpd_ps(value));
}

#elif defined(POLYMUL_SET_AVX512) || defined(POLYMUL_SET_AVX512IFMA)

template <size_t k>
POLYMUL_INLINE Vec<double> slide(Vec<double> low, Vec<double> high) {
  return _mm512_castsi512_pd(
      _mm512_maskz_alignr_epi64(0xFF, _mm512_castpd_si512(high), _mm512_castpd_si512(low), k));
}

POLYMUL_INLINE Vec<double> load_doubles(const float* from) {
  return _mm512_maskz_cvtps_pd(0xFF, _mm256_loadu_ps(from));
}

POLYMUL_INLINE void store_doubles(float* to, Vec<double> value) {
  _mm256_storeu_ps(to, __builtin_convertvector(value.data, __m256));
}

#elif defined(POLYMUL_SET_NEON)

template <size_t k>
POLYMUL_INLINE Vec<double> slide(Vec<double> low, Vec<double> high) {
  return vextq_f64(low, high, k);
}

POLYMUL_INLINE Vec<double> load_doubles(const float* from) { return vcvt_f64_f32(vld1_f32(from)); }

POLYMUL_INLINE void store_doubles(float* to, Vec<double> value) {
  vst1_f32(to, vcvt_f32_f64(value));
}

#else

template <size_t k>
POLYMUL_INLINE Vec<double> slide(Vec<double> low, Vec<double> high) {
  return k == 0 ? low : high;
}

POLYMUL_INLINE Vec<double> load_doubles(const float* from) { return *from; }

POLYMUL_INLINE void store_doubles(float* to, Vec<double> value) {
  *to = static_cast<float>(value.data);
}

#endif

}  // namespace polymul::detail::POLYMUL_SET
