// The ways in which a strip multiplies and adds. simd/words/strip.hpp gives the interface.
#pragma once

#include "simd/lanes.hpp"
#include "simd/words/job.hpp"

namespace polymul::detail::POLYMUL_SET {

inline constexpr bool many_registers = vector_registers >= 32;

template <class T>
POLYMUL_INLINE void add_to(T* to, Vec<T> value) {
  store(to, load(to) + value);
}

/// What the steps with one register per output vector share.
template <class T>
struct PlainStep {
  using Lane = T;
  using Sum = Vec<T>;
  static constexpr size_t sum_planes = 1;
  static constexpr size_t groups = many_registers ? 4 : 2;

  POLYMUL_INLINE static Sum zero() { return broadcast(T{0}); }
  POLYMUL_INLINE static Vec<T> factor(T x) { return broadcast(x); }
  POLYMUL_INLINE static Vec<T> plane(Sum sum, size_t /*index*/) { return sum; }
};

/// Wide enough to hide the latency of two FMA units.
template <class T>
struct FmaStep : PlainStep<T> {
  static constexpr size_t widest = 10;

  POLYMUL_INLINE static void add_product(Vec<T>& sum, Vec<T> column, Vec<T> factor) {
    sum = fma(column, factor, sum);
  }
};

/// Items below 2^32; sums modulo 2^64.
struct HalfWordStep : PlainStep<u64> {
  static constexpr size_t widest = 6;

  POLYMUL_INLINE static void add_product(Sum& sum, Vec<u64> column, Vec<u64> factor) {
    sum = in_register(sum + multiply_low_halves(column, factor));
  }
};

/// Items below 2^30; exact sums, as planes of low and high halves. A register takes
/// widest * lanes = short_length = 16 products below 2^60 before it is flushed, so it cannot wrap.
struct ThirtyBitStep : HalfWordStep {
  static_assert(short_length <= 16);
  static constexpr size_t widest = 16 / lanes<u64>;
  static constexpr size_t groups = 4;
  static constexpr size_t sum_planes = 2;

  POLYMUL_INLINE static Vec<u64> plane(Sum sum, size_t index) {
    return index == 0 ? sum & broadcast(u64{0xFFFFFFFF}) : sum >> 32;
  }
};

struct VectorPair {
  Vec<u64> first;
  Vec<u64> second;
};

/// What the steps with two registers per output vector share.
struct PairStep {
  using Lane = u64;
  using Sum = VectorPair;

  POLYMUL_INLINE static Sum zero() { return {broadcast(u64{0}), broadcast(u64{0})}; }
};

/// Any items; sums modulo 2^64. One multiplication of 32-bit lanes by the factor with its halves
/// swapped gives both cross terms, of which only the low 32 bits count.
struct SplitWrappingStep : PairStep {
  static constexpr size_t widest = many_registers ? 6 : 5;
  static constexpr size_t groups = many_registers ? 2 : 1;
  static constexpr size_t sum_planes = 1;

  POLYMUL_INLINE static VectorPair factor(u64 x) {
    return {broadcast(x), broadcast(x << 32 | x >> 32)};
  }

  /// A template, so that it is not compiled where a vector is one word.
  template <class Column>
  POLYMUL_INLINE static void add_product(Sum& sum, Column column, VectorPair factor) {
    const auto halves = [](Column x) { return bit_cast<u32>(x); };
    sum.first = in_register(sum.first + multiply_low_halves(column, factor.first));
    sum.second =
        in_register(bit_cast<u64>(halves(sum.second) + halves(column) * halves(factor.second)));
  }

  POLYMUL_INLINE static Vec<u64> plane(Sum sum, size_t /*index*/) {
    return sum.first + ((sum.second + (sum.second >> 32)) << 32);
  }
};

/// Any items; sums modulo 2^64, where one instruction multiplies whole words.
struct WordWrappingStep : PlainStep<u64> {
  static constexpr size_t widest = 4;

  POLYMUL_INLINE static void add_product(Sum& sum, Vec<u64> column, Vec<u64> factor) {
    sum += column * factor;
  }
};

#ifdef POLYMUL_SET_AVX512IFMA
/// Items below 2^52; exact sums of up to 4096 products, as planes of weight 1 and 2^52.
struct IfmaStep : PairStep {
  static constexpr size_t widest = 6;
  static constexpr size_t groups = 2;
  static constexpr size_t sum_planes = 2;

  POLYMUL_INLINE static Vec<u64> factor(u64 x) { return broadcast(x); }

  POLYMUL_INLINE static void add_product(Sum& sum, Vec<u64> column, Vec<u64> factor) {
    sum = {madd52_low(sum.first, column, factor), madd52_high(sum.second, column, factor)};
  }

  POLYMUL_INLINE static Vec<u64> plane(Sum sum, size_t index) {
    return index == 0 ? sum.first : sum.second;
  }
};
#endif

}  // namespace polymul::detail::POLYMUL_SET
