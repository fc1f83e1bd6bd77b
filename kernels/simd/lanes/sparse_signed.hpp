// multiply_signed_halves(a, b): the products of the low 32 bits of each 64-bit lane, all signed.
#pragma once

#include "simd/lanes.hpp"

namespace polymul::detail::POLYMUL_SET {

POLYMUL_INLINE Vec<u64> multiply_signed_halves(Vec<u64> a, Vec<u64> b) {
#if defined(POLYMUL_SET_SCALAR)
  return static_cast<u64>(i64{static_cast<std::int32_t>(a.data)} *
                          static_cast<std::int32_t>(b.data));
#elif defined(POLYMUL_SET_AVX2)
  return _mm256_mul_epi32(a, b);
#elif defined(POLYMUL_SET_NEON)
  return vreinterpretq_u64_s64(
      vmull_s32(vreinterpret_s32_u32(vmovn_u64(a)), vreinterpret_s32_u32(vmovn_u64(b))));
#else
  return _mm512_mul_epi32(a, b);
#endif
}

}  // namespace polymul::detail::POLYMUL_SET
