// Vectors of the instruction set being compiled. Kernels are written once over Vec<T>, in namespace
// polymul::detail::POLYMUL_SET, and intrinsics stay in simd/lanes/.
//
// Every set has, besides the arithmetic, bitwise, shift and comparison operators:
//   min, max, abs, select(mask, a, b), any(mask), all(mask), bit_cast<To>(v)
//   fma(a, b, c) = ab + c,  fms(a, b, c) = ab - c,  fnma(a, b, c) = c - ab
//   multiply_low_halves(a, b)     the 64-bit products of the low 32 bits of each 64-bit lane
//   load_widened, store_narrowed  between 32-bit words in memory and 64-bit lanes
//   load_first, store_first       the first `count` lanes only; the others load as zero
//   is_below(a, b)                a < b for unsigned lanes
//   round_to_nearest(x)           for doubles, whatever the rounding mode
// Where has_fma holds, load_widened and store_narrowed also take a count. Where has_ifma holds
// there are madd52_low and madd52_high.
#pragma once

#include "base/word.hpp"

#if defined(POLYMUL_SET_SCALAR)
#include "simd/lanes/scalar.hpp"
#elif defined(POLYMUL_SET_AVX2)
#include "simd/lanes/avx2.hpp"
#elif defined(POLYMUL_SET_AVX512) || defined(POLYMUL_SET_AVX512IFMA)
#include "simd/lanes/avx512.hpp"
#elif defined(POLYMUL_SET_NEON)
#include "simd/lanes/neon.hpp"
#else
#error "Only sources in isa/per_set/ may include the kernels"
#endif

namespace polymul::detail::POLYMUL_SET {

template <class T>
inline constexpr size_t lanes = Vec<T>::size;

/// Any alignment.
template <class T>
POLYMUL_INLINE Vec<T> load(const T* from) {
  return Vec<T>::load_unaligned(from);
}

/// Pins a value to one register. g++ otherwise keeps two copies of an integer sum in a loop.
template <class T>
POLYMUL_INLINE Vec<T> in_register(Vec<T> value) {
#if defined(__AVX2__) && !defined(__clang__) && !defined(POLYMUL_SET_SCALAR)
  asm("" : "+v"(value.data));
#endif
  return value;
}

/// A load that is not repeated inside each instruction that uses it, which is dear when it spans
/// two cache lines.
template <class T>
POLYMUL_INLINE Vec<T> load_once(const T* from) {
  return in_register(load(from));
}

/// Any alignment.
template <class T>
POLYMUL_INLINE void store(T* to, Vec<T> value) {
  value.store_unaligned(to);
}

template <class T>
POLYMUL_INLINE Vec<T> broadcast(T value) {
  return Vec<T>(value);
}

}  // namespace polymul::detail::POLYMUL_SET
