// Vec<T> as an xsimd batch, on the widest architecture that the compiler's flags allow.
#pragma once

#include <xsimd/xsimd.hpp>

#include "base/word.hpp"

namespace polymul::detail::POLYMUL_SET {

#if defined(POLYMUL_SET_AVX2)
using Architecture = xsimd::avx2;
#elif defined(POLYMUL_SET_NEON)
using Architecture = xsimd::neon64;
#else
using Architecture = xsimd::avx512bw;
#endif

template <class T>
using Vec = xsimd::batch<T, Architecture>;

/// Whether fma rounds once, as exact arithmetic in doubles needs. Each set defines its own fma,
/// because that of xsimd 8 may multiply and add separately.
inline constexpr bool has_fma = true;

template <class To, class From>
POLYMUL_INLINE Vec<To> bit_cast(Vec<From> value) {
  return Vec<To>(__builtin_bit_cast(typename Vec<To>::register_type, value.data));
}

}  // namespace polymul::detail::POLYMUL_SET
