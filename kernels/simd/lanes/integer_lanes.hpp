// Stores that go around the caches, where the set has them:
//   stream(to, value)   `to` is aligned to a vector
//   end_streams()       orders those stores before later ones, as other threads need
#pragma once

#include "simd/lanes.hpp"

namespace polymul::detail::POLYMUL_SET::integers {

POLYMUL_INLINE void stream(u64* to, Vec<u64> value) {
#if defined(POLYMUL_SET_AVX2)
  _mm256_stream_si256(reinterpret_cast<__m256i*>(to), value);
#elif defined(POLYMUL_SET_AVX512) || defined(POLYMUL_SET_AVX512IFMA)
  _mm512_stream_si512(reinterpret_cast<__m512i*>(to), value);
#else
  store(to, value);
#endif
}

inline void end_streams() {
#if !defined(POLYMUL_SET_SCALAR) && !defined(POLYMUL_SET_NEON)
  _mm_sfence();
#endif
}

}  // namespace polymul::detail::POLYMUL_SET::integers
