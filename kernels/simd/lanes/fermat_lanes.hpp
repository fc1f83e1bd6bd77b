// Between 64-bit lanes and the 48-bit words and 16-bit digits in them:
//   load_packed(from)            unsigned words of six bytes each, at any address. It also reads up
//                                to 16 bytes around them
//   compress(words, put)         the low six bytes of each lane of four vectors, as put(0, vector),
//                                put(1, vector) and put(2, vector)
//   are_words(lanes)             whether all are below 2^48
//   with_low_digit(lanes, from)  the lanes, whose low digit is zero, with that of `from`
//   without_digit<k>(lanes)      the other three digits of each lane, as a word
#pragma once

#include <utility>

#include "simd/lanes/integer_lanes.hpp"

namespace polymul::detail::POLYMUL_SET::fermat {

using Words = Vec<u64>;

inline constexpr u64 word_mask = 0xFFFF'FFFF'FFFF;

/// Any alignment, and any type behind it.
POLYMUL_INLINE Words load_bytes(const void* from, std::ptrdiff_t offset = 0) {
  Words value;
  __builtin_memcpy(&value.data, static_cast<const char*>(from) + offset, sizeof(value));
  return value;
}

template <int k, class T>
POLYMUL_INLINE constexpr T without_digit_of(T lanes) {
  constexpr u64 below = (u64{1} << 16 * k) - 1;
  return (lanes & T(below)) | ((lanes >> 16) & T(~below));
}

#if defined(POLYMUL_SET_AVX2)

/// Starting four bytes early puts two words in each half.
POLYMUL_INLINE Words load_packed(const void* from) {
  const __m256i order =
      _mm256_setr_epi8(4, 5, 6, 7, 8, 9, -1, -1, 10, 11, 12, 13, 14, 15, -1, -1,  //
                       0, 1, 2, 3, 4, 5, -1, -1, 6, 7, 8, 9, 10, 11, -1, -1);
  return _mm256_shuffle_epi8(load_bytes(from, -4), order);
}

/// Each half keeps twelve bytes, and puts them where they lie in the halves of the output.
template <class Put>
POLYMUL_INLINE void compress(const Words (&words)[4], Put put) {
  const __m256i even = _mm256_setr_epi8(0, 1, 2, 3, 4, 5, 8, 9, 10, 11, 12, 13, -1, -1, -1, -1,  //
                                        4, 5, 8, 9, 10, 11, 12, 13, -1, -1, -1, -1, 0, 1, 2, 3);
  const __m256i odd = _mm256_setr_epi8(10, 11, 12, 13, -1, -1, -1, -1, 0, 1, 2, 3, 4, 5, 8, 9,  //
                                       -1, -1, -1, -1, 0, 1, 2, 3, 4, 5, 8, 9, 10, 11, 12, 13);
  const __m256i a = _mm256_shuffle_epi8(words[0], even);
  const __m256i b = _mm256_shuffle_epi8(words[1], odd);
  const __m256i c = _mm256_shuffle_epi8(words[2], even);
  const __m256i d = _mm256_shuffle_epi8(words[3], odd);
  put(0, _mm256_blend_epi32(a, _mm256_permute2x128_si256(a, b, 0x21), 0xC8));
  put(1, _mm256_blend_epi32(_mm256_blend_epi32(b, c, 0xF0), _mm256_permute2x128_si256(b, c, 0x21),
                            0x7E));
  put(2, _mm256_blend_epi32(_mm256_permute2x128_si256(c, d, 0x21), d, 0xEC));
}

POLYMUL_INLINE bool are_words(Words lanes) {
  return _mm256_testz_si256(lanes, Words(~word_mask)) != 0;
}

POLYMUL_INLINE Words with_low_digit(Words lanes, Words from) {
  return _mm256_blend_epi16(lanes, from, 0x11);
}

template <int k>
POLYMUL_INLINE Words without_digit(Words lanes) {
  constexpr auto low =
      static_cast<long long>(without_digit_of<k>(u64{0x0706'0504'0302'0100}) | ~word_mask);
  constexpr long long high = low + 0x0808'0808'0808;
  return _mm256_shuffle_epi8(lanes, _mm256_setr_epi64x(low, high, low, high));
}

#else

#if defined(POLYMUL_SET_SCALAR)

POLYMUL_INLINE Words load_packed(const void* from) { return load_bytes(from) & word_mask; }

template <class Put>
POLYMUL_INLINE void compress(const Words (&words)[4], Put put) {
  for (int m = 0; m < 3; ++m) {
    put(m, ((words[m] & word_mask) >> 16 * m) | (words[m + 1] << (48 - 16 * m)));
  }
}

#else

/// Digit i is digit source(i) of the two vectors laid end to end.
template <auto source>
POLYMUL_INLINE Words pick_digits(Words first, Words second) {
  using Digits [[gnu::vector_size(sizeof(Words))]] = std::uint16_t;
  const auto a = __builtin_bit_cast(Digits, first.data);
  const auto b = __builtin_bit_cast(Digits, second.data);
  return [&]<size_t... i>(std::index_sequence<i...>) __attribute__((always_inline)) {
    const Digits picked = __builtin_shufflevector(a, b, source(i)...);
    return Words(__builtin_bit_cast(Words::register_type, picked));
  }(std::make_index_sequence<4 * lanes<u64> >());
}

constexpr size_t spread_source(size_t i) { return i % 4 == 3 ? 4 * lanes<u64> + i : i - i / 4; }

template <size_t m>
constexpr size_t compressed_source(size_t i) {
  return i + (4 * lanes<u64> * m + i) / 3;
}

POLYMUL_INLINE Words load_packed(const void* from) {
  return pick_digits<spread_source>(load_bytes(from), Words(0));
}

template <class Put>
POLYMUL_INLINE void compress(const Words (&words)[4], Put put) {
  put(0, pick_digits<compressed_source<0> >(words[0], words[1]));
  put(1, pick_digits<compressed_source<1> >(words[1], words[2]));
  put(2, pick_digits<compressed_source<2> >(words[2], words[3]));
}

#endif

POLYMUL_INLINE bool are_words(Words lanes) { return all((lanes >> 48) == Words(0)); }

POLYMUL_INLINE Words with_low_digit(Words lanes, Words from) {
  return lanes | (from & Words(0xFFFF));
}

template <int k>
POLYMUL_INLINE Words without_digit(Words lanes) {
  return without_digit_of<k>(lanes);
}

#endif

}  // namespace polymul::detail::POLYMUL_SET::fermat
