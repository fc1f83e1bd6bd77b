// A signed shift, and stores that go around the caches, where the set has them:
//   stream(to, value)   `to` is aligned to a vector
//   end_streams()       orders those stores before later ones, as other threads need
#pragma once

#include "simd/lanes.hpp"

namespace polymul::detail::POLYMUL_SET::integers {

/// floor(x / 2^bits) for signed lanes, which AVX2 cannot shift.
POLYMUL_INLINE Vec<u64> shift_down(Vec<u64> x, unsigned bits) {
  constexpr u64 sign = u64{1} << 63;
  return ((x ^ broadcast(sign)) >> static_cast<int>(bits)) - broadcast(sign >> bits);
}

POLYMUL_INLINE void stream(u64* to, Vec<u64> value) {
#if defined(POLYMUL_SET_AVX2)
  _mm256_stream_si256(reinterpret_cast<__m256i*>(to), value);
#elif defined(POLYMUL_SET_AVX512) || defined(POLYMUL_SET_AVX512IFMA)
  _mm512_stream_si512(reinterpret_cast<__m512i*>(to), value);
#else
  store(to, value);
#endif
}

/// Limbs of a - b - borrow, around the caches. Returns the next borrow.
template <size_t count>
POLYMUL_INLINE unsigned char stream_difference(u64* to, const u64* a, const u64* b,
                                               unsigned char borrow) {
#pragma GCC unroll 8
  for (size_t i = 0; i < count; ++i) {
#if !defined(POLYMUL_SET_SCALAR) && !defined(POLYMUL_SET_NEON)
    unsigned long long limb = 0;
    borrow = _subborrow_u64(borrow, a[i], b[i], &limb);
    _mm_stream_si64(reinterpret_cast<long long*>(to + i), static_cast<long long>(limb));
#else
    const u128 wide = u128{a[i]} - b[i] - borrow;
    to[i] = low_word(wide);
    borrow = high_word(wide) != 0;
#endif
  }
  return borrow;
}

inline void end_streams() {
#if !defined(POLYMUL_SET_SCALAR) && !defined(POLYMUL_SET_NEON)
  _mm_sfence();
#endif
}

/// Its callers are scalar code, which 512-bit stores would leave with a slower clock on some CPUs.
inline void stream_bytes(void* to, const void* from, size_t bytes) {
#if defined(POLYMUL_SET_SCALAR) || defined(POLYMUL_SET_NEON)
  __builtin_memcpy(to, from, bytes);
#else
  constexpr size_t step = sizeof(__m256i);
  auto* const target = static_cast<char*>(to);
  const auto* const source = static_cast<const char*>(from);
  size_t done = smaller(bytes, (0 - reinterpret_cast<std::uintptr_t>(to)) % step);
  __builtin_memcpy(target, source, done);
  for (; done + step <= bytes; done += step) {
    _mm256_stream_si256(reinterpret_cast<__m256i*>(target + done),
                        _mm256_loadu_si256(reinterpret_cast<const __m256i*>(source + done)));
  }
  __builtin_memcpy(target + done, source + done, bytes - done);
  end_streams();
#endif
}

}  // namespace polymul::detail::POLYMUL_SET::integers
