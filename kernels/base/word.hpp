// Word types and scalar arithmetic. Kernels may include this: everything in it is always inlined,
// so the linker never sees a copy built for one instruction set.
#pragma once

#include <cstddef>
#include <cstdint>

#define POLYMUL_INLINE [[gnu::always_inline]] inline

namespace polymul::detail {

using std::size_t;
using u32 = std::uint32_t;
using u64 = std::uint64_t;
using i64 = std::int64_t;
using u128 = __uint128_t;
using i128 = __int128_t;

template <class T>
POLYMUL_INLINE constexpr T smaller(T a, T b) {
  return b < a ? b : a;
}

template <class T>
POLYMUL_INLINE constexpr T larger(T a, T b) {
  return a < b ? b : a;
}

POLYMUL_INLINE constexpr size_t ceil_div(size_t a, size_t b) { return (a + b - 1) / b; }

POLYMUL_INLINE constexpr size_t round_up(size_t a, size_t b) { return ceil_div(a, b) * b; }

/// a - b, or 0 if that is negative.
POLYMUL_INLINE constexpr size_t excess(size_t a, size_t b) { return a > b ? a - b : 0; }

/// The least k with x < 2^k.
POLYMUL_INLINE constexpr unsigned bit_length(u64 x) {
  return x == 0 ? 0 : 64 - static_cast<unsigned>(__builtin_clzll(x));
}

/// The least k with x <= 2^k.
POLYMUL_INLINE constexpr unsigned ceil_log2(u64 x) { return x == 0 ? 0 : bit_length(x - 1); }

POLYMUL_INLINE constexpr u64 magnitude(i64 x) {
  return x < 0 ? 0 - static_cast<u64>(x) : static_cast<u64>(x);
}

POLYMUL_INLINE constexpr u64 low_word(u128 x) { return static_cast<u64>(x); }

POLYMUL_INLINE constexpr u64 high_word(u128 x) { return static_cast<u64>(x >> 64); }

POLYMUL_INLINE constexpr u128 wide_product(u64 a, u64 b) { return static_cast<u128>(a) * b; }

/// a - b modulo n, for a in [0, n) and b in [0, n]. A mask, since a branch would be a coin toss.
template <class Word>
POLYMUL_INLINE constexpr Word sub_mod(Word a, Word b, Word n) {
  return a - b + (n & (0 - static_cast<Word>(a < b)));
}

/// a + b modulo n, for a and b in [0, n). Any n, even above half the word.
template <class Word>
POLYMUL_INLINE constexpr Word add_mod(Word a, Word b, Word n) {
  return sub_mod<Word>(a, n - b, n);
}

/// Division-free reduction modulo any n in [1, 2^32).
struct Modulus32 {
  u32 n;
  u64 reciprocal;  ///< floor((2^64 - 1) / n)

  /// Any x. The quotient estimate is short by at most 1.
  [[nodiscard]] POLYMUL_INLINE constexpr u32 reduce(u64 x) const {
    const u64 rest = x - high_word(wide_product(x, reciprocal)) * n;
    return static_cast<u32>(rest >= n ? rest - n : rest);
  }

  /// Any a and b.
  [[nodiscard]] POLYMUL_INLINE constexpr u32 multiply(u32 a, u32 b) const {
    return reduce(u64{a} * b);
  }
};

POLYMUL_INLINE constexpr Modulus32 make_modulus(u32 n) { return {n, ~u64{0} / n}; }

/// Division-free reduction modulo any n in [1, 2^64), after Möller and Granlund.
struct Modulus64 {
  u64 n;
  u64 reciprocal;  ///< floor((2^128 - 1) / (n << shift())) - 2^64

  [[nodiscard]] POLYMUL_INLINE constexpr unsigned shift() const {
    return static_cast<unsigned>(__builtin_clzll(n));
  }

  /// high * 2^64 + low modulo n, for high < n.
  [[nodiscard]] POLYMUL_INLINE constexpr u64 reduce(u64 high, u64 low) const {
    const unsigned bits = shift();
    const u64 divisor = n << bits;
    const u64 top = (high << bits) | (low >> 1 >> (63 - bits));
    const u64 bottom = low << bits;
    const u128 quotient = wide_product(top, reciprocal) + ((static_cast<u128>(top) << 64) | bottom);
    u64 rest = bottom - (high_word(quotient) + 1) * divisor;
    rest += divisor & (0 - static_cast<u64>(rest > low_word(quotient)));
    return (rest >= divisor ? rest - divisor : rest) >> bits;
  }

  /// Any x.
  [[nodiscard]] POLYMUL_INLINE constexpr u64 reduce(u64 x) const {
    return x < n ? x : reduce(0, x);
  }

  /// At least one of a and b is below n.
  [[nodiscard]] POLYMUL_INLINE constexpr u64 multiply(u64 a, u64 b) const {
    const u128 product = wide_product(a, b);
    return reduce(high_word(product), low_word(product));
  }
};

POLYMUL_INLINE constexpr Modulus64 make_modulus(u64 n) {
  const u64 divisor = n << __builtin_clzll(n);
  return {n, low_word(((static_cast<u128>(~divisor) << 64) | ~u64{0}) / divisor)};
}

}  // namespace polymul::detail
