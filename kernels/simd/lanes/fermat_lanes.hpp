// Between 16-bit digits, 32-bit words and 64-bit lanes:
//   load_digits(from)                   unsigned digits at any address, each in a word
//   are_digits(words)                   whether all are below 2^16
//   join_digits(a, b)                   two vectors of such words, as one vector of digits
//   load_carried(from)                  each signed word less the nearest multiple of 2^16, plus
//                                       that multiple's factor from the word before
//   load_signed(from)                   signed words as doubles
//   narrowed(wide)                      a vector of the low words of wide(0), wide(lanes<u64>)...
#pragma once

#include "simd/lanes/integer_lanes.hpp"

namespace polymul::detail::POLYMUL_SET::fermat {

using Words = Vec<u32>;

/// Any alignment, and any type behind it.
template <class T>
POLYMUL_INLINE T load_bytes(const void* from, std::ptrdiff_t offset = 0) {
  T value;
  __builtin_memcpy(&value, static_cast<const char*>(from) + offset, sizeof(value));
  return value;
}

template <class T>
POLYMUL_INLINE void store_bytes(void* to, T value) {
  __builtin_memcpy(to, &value, sizeof(value));
}

/// As integers::stream.
POLYMUL_INLINE void stream_words(void* to, Words value) {
#if defined(POLYMUL_SET_SCALAR)
  store_bytes(to, value.data);
#else
  integers::stream(static_cast<u64*>(to), bit_cast<u64>(value));
#endif
}

#if defined(POLYMUL_SET_AVX2)

POLYMUL_INLINE Words load_digits(const void* from) {
  return _mm256_cvtepu16_epi32(load_bytes<__m128i>(from));
}

POLYMUL_INLINE bool are_digits(Words words) {
  return _mm256_testz_si256(words, Words(0xFFFF0000)) != 0;
}

POLYMUL_INLINE Words join_digits(Words a, Words b) {
  return _mm256_permute4x64_epi64(_mm256_packus_epi32(a, b), 0xD8);
}

/// Two bytes back, a word holds the high half of the one before and this one's low half. Six bytes
/// back, its sign says whether that high half is to be rounded up.
POLYMUL_INLINE Words load_carried(const u32* from) {
  const __m256i halves = _mm256_madd_epi16(load_bytes<__m256i>(from, -2), _mm256_set1_epi16(1));
  const __m256i rounds_up =
      _mm256_cmpgt_epi32(_mm256_setzero_si256(), load_bytes<__m256i>(from, -6));
  return _mm256_sub_epi32(halves, rounds_up);
}

POLYMUL_INLINE Vec<double> load_signed(const u32* from) {
  return _mm256_cvtepi32_pd(load_bytes<__m128i>(from));
}

template <class Wide>
POLYMUL_INLINE Words narrowed(Wide wide) {
  const __m256 mixed =
      _mm256_shuffle_ps(_mm256_castsi256_ps(wide(0)), _mm256_castsi256_ps(wide(4)), 0x88);
  return _mm256_permute4x64_epi64(_mm256_castps_si256(mixed), 0xD8);
}

#elif defined(POLYMUL_SET_AVX512) || defined(POLYMUL_SET_AVX512IFMA)

POLYMUL_INLINE Words load_digits(const void* from) {
  return _mm512_maskz_cvtepu16_epi32(0xFFFF, load_bytes<__m256i>(from));
}

POLYMUL_INLINE bool are_digits(Words words) {
  return _mm512_test_epi32_mask(words, Words(0xFFFF0000)) == 0;
}

POLYMUL_INLINE Words join_digits(Words a, Words b) {
  return _mm512_maskz_permutexvar_epi64(0xFF, _mm512_set_epi64(7, 5, 3, 1, 6, 4, 2, 0),
                                        _mm512_packus_epi32(a, b));
}

/// As on AVX2.
POLYMUL_INLINE Words load_carried(const u32* from) {
  return Words(_mm512_madd_epi16(load_bytes<__m512i>(from, -2), _mm512_set1_epi16(1))) +
         (Words(load_bytes<__m512i>(from, -6)) >> 31);
}

POLYMUL_INLINE Vec<double> load_signed(const u32* from) {
  return _mm512_maskz_cvtepi32_pd(0xFF, load_bytes<__m256i>(from));
}

template <class Wide>
POLYMUL_INLINE Words narrowed(Wide wide) {
  const __m512i even = _mm512_set_epi32(30, 28, 26, 24, 22, 20, 18, 16, 14, 12, 10, 8, 6, 4, 2, 0);
  return _mm512_permutex2var_epi32(wide(0), even, wide(8));
}

#elif defined(POLYMUL_SET_NEON)

POLYMUL_INLINE Words load_digits(const void* from) {
  return vmovl_u16(load_bytes<uint16x4_t>(from));
}

POLYMUL_INLINE bool are_digits(Words words) { return vmaxvq_u32(words) <= 0xFFFF; }

POLYMUL_INLINE Words join_digits(Words a, Words b) {
  return vreinterpretq_u32_u16(vuzp1q_u16(vreinterpretq_u16_u32(a), vreinterpretq_u16_u32(b)));
}

POLYMUL_INLINE Words load_carried(const u32* from) {
  const int32x4_t rest = vshrq_n_s32(vshlq_n_s32(load_bytes<int32x4_t>(from), 16), 16);
  return vreinterpretq_u32_s32(vrsraq_n_s32(rest, load_bytes<int32x4_t>(from, -4), 16));
}

POLYMUL_INLINE Vec<double> load_signed(const u32* from) {
  return vcvtq_f64_s64(vmovl_s32(load_bytes<int32x2_t>(from)));
}

template <class Wide>
POLYMUL_INLINE Words narrowed(Wide wide) {
  return vuzp1q_u32(vreinterpretq_u32_u64(wide(0)), vreinterpretq_u32_u64(wide(2)));
}

#else

POLYMUL_INLINE Words load_digits(const void* from) { return load_bytes<std::uint16_t>(from); }

POLYMUL_INLINE bool are_digits(Words words) { return words.data <= 0xFFFF; }

POLYMUL_INLINE Words join_digits(Words a, Words b) { return a | (b << 16); }

POLYMUL_INLINE Words load_carried(const u32* from) {
  return static_cast<u32>(static_cast<std::int16_t>(*from) +
                          (static_cast<std::int32_t>(from[-1] + 0x8000) >> 16));
}

POLYMUL_INLINE Vec<double> load_signed(const u32* from) { return static_cast<std::int32_t>(*from); }

template <class Wide>
POLYMUL_INLINE Words narrowed(Wide wide) {
  return static_cast<u32>(wide(0).data);
}

#endif

}  // namespace polymul::detail::POLYMUL_SET::fermat
