// Residues as signed integers held exactly in doubles, whose bits are stored in u64 words. Needs a
// true fma and rounding to nearest. With U = 2^50 > p:
//
//   tight: |x| <= 1.15 U     loose: |x| <= 2 U
//
// Roots have |w| <= p / 2, so their quotients w / p are rounded by at most 2^-55. Hence
//
//   |tighten(x)| <= p / 2 + |x| / 2^52
//   |times(x, w)| <= (1/2 + |x| / 32U) p          for |x| <= 4 U
//   |times_widest(x, w)| <= (3/4 + |x| / 32U) p   for |x| <= 8 U
//
// In units of U, two forward layers take loose x to at most 0.51 + 0.57 + 0.59 < 2. Backward, sums
// of four reach 4.6, which times_widest takes to 0.9; differences of two give 0.572, and the sum
// of two of those is 1.144.
#pragma once

#include "isa/ntt_kernels.hpp"
#include "simd/lanes/ntt_lanes.hpp"
#include "simd/words/doubles.hpp"

namespace polymul::detail::POLYMUL_SET {

/// Adding it rounds any |x| <= 2^51 to an integer, which the low bits of the sum then hold.
inline constexpr double integer_rounder = 0x1.8p52;

class DoubleArithmetic {
 public:
  using Word = u64;
  using V = Vec<double>;
  static constexpr size_t width = lanes<double>;
  static constexpr bool is_narrow = false;
  static constexpr unsigned radix_bits = 0;

  struct Factor {
    V value;
    V quotient;
  };

  POLYMUL_INLINE explicit DoubleArithmetic(const ntt::Field<Word>& field)
      : p_(static_cast<double>(static_cast<i64>(field.p))), reciprocal_(field.reciprocal) {}

  static ntt::Root<Word> exact_root(Word value, Word p) {
    const auto centred = static_cast<double>(static_cast<i64>(value > p / 2 ? value - p : value));
    return {__builtin_bit_cast(Word, centred),
            __builtin_bit_cast(Word, centred / static_cast<double>(p))};
  }

  POLYMUL_INLINE static V get(const Word* from) { return bit_cast<double>(load(from)); }
  POLYMUL_INLINE static void put(Word* to, V x) { store(to, bit_cast<Word>(x)); }
  POLYMUL_INLINE static Factor factor(const ntt::Root<Word>& w) {
    return {repeat(w.value), repeat(w.quotient)};
  }

  POLYMUL_INLINE V sum(V x, V y) const { return x + y; }
  POLYMUL_INLINE V difference(V x, V y) const { return x - y; }

  POLYMUL_INLINE V trimmed_difference(V x, V y) const { return x - y; }

  /// For |x| <= 2^51 p.
  POLYMUL_INLINE V tighten(V x) const { return fnma(rounded(x, reciprocal_), p_, x); }
  POLYMUL_INLINE V trim(V x) const { return x; }

  POLYMUL_INLINE V times(V x, const Factor& w) const {
    return remainder(x, w.value, rounded(x, w.quotient));
  }
  POLYMUL_INLINE V times_at(const Word* x, const Factor& w) const { return times(get(x), w); }
  POLYMUL_INLINE V times_widest(V x, const Factor& w) const {
    return remainder(x, w.value, round_to_nearest(x * w.quotient));
  }

  /// From tight to plain integers in [0, p).
  POLYMUL_INLINE Vec<Word> canonical(V x) const {
    const V centred = tighten(x);
    const V offset(0x1p52);
    return bit_cast<Word>(centred + select(centred < V(0.0), offset + p_, offset)) ^
           bit_cast<Word>(offset);
  }

  /// For |x| <= 2p. The estimate of x / p is off by at most 2^-52, and x / p is at least 2^-51 from
  /// any half, so the value is the residue nearest to zero.
  POLYMUL_INLINE Factor factor_of(V x) const {
    const V value = tighten(x);
    return {value, V(value.data / p_.data)};
  }

  // Plain integers become loose residues.

  POLYMUL_INLINE V from_reduced(Vec<Word> x) const { return to_double(x); }
  POLYMUL_INLINE V from_u32(const u32* from) const { return to_double(load_widened(from)); }

  template <bool is_signed>
  POLYMUL_INLINE V from_u64(const u64* from) const {
    const Vec<u64> words = load(from);
    // In 2^84 a unit of the last place is 2^32. Flipping the sign bit adds 2^63.
    const V offset(is_signed ? 0x1p84 + 0x1p63 : 0x1p84);
    const V top = bit_cast<double>((words >> 32) ^ bit_cast<u64>(offset)) - offset;
    return tighten(top) + to_double(words & Vec<u64>(0xFFFFFFFF));
  }

  POLYMUL_INLINE V leaf_a(V x) const { return tighten(x); }
  POLYMUL_INLINE V leaf_b(V x) const { return tighten(x); }

  POLYMUL_INLINE V leaf_wrapped(V x, const Factor& w, bool negated) const {
    return negated ? -times(x, w) : times(x, w);
  }

  /// Each group of products sums to exactly top + bottom.
  static constexpr size_t leaf_group = smaller(width, size_t{4});
  struct LeafSums {
    V top[width / leaf_group];
    V bottom[width / leaf_group];
  };

  /// Lane k = the sum of a[k - j] b[j].
  ///
  /// Four products sum to at most 4 * 0.57 * 0.51 p^2 < 1.2 p U < 2^101, so beside the bias they
  /// stay in one binade. The top takes each rounded to a multiple of 2^50, and the exact rest, at
  /// most U / 2, goes to the bottom.
  POLYMUL_INLINE LeafSums leaf_sums(const Word* a, const Word* b) const {
    LeafSums sums;
    for_each_constant<width>([&](auto j) POLYMUL_INLINE_LAMBDA {
      V& top = sums.top[j / leaf_group];
      V& bottom = sums.bottom[j / leaf_group];
      constexpr bool opens = j % leaf_group == 0;
      const V shift = bit_cast<double>(load_back<j>(a));
      const V before = opens ? bias_ : top;
      top = fma(shift, repeat(b[j]), before);
      const V rest = fma(shift, repeat(b[j]), before - top);
      bottom = opens ? rest : bottom + rest;
    });
    for (V& top : sums.top) top -= bias_;
    return sums;
  }

  /// Tight. A group's quotient by p is below 1.2 U and is off by two roundings, or 0.3, before it
  /// is made whole. That leaves at most 0.8 p, and under 3 U before the bottom is added.
  POLYMUL_INLINE V leaf_result(const LeafSums& sums) const {
    const auto reduced = [&](size_t g) {
      return fnma(rounded(sums.top[g] + sums.bottom[g], reciprocal_), p_, sums.top[g]) +
             sums.bottom[g];
    };
    return width == leaf_group ? reduced(0) : tighten(reduced(0) + reduced(width / leaf_group - 1));
  }

 private:
  POLYMUL_INLINE static V repeat(Word bits) { return V(__builtin_bit_cast(double, bits)); }

  POLYMUL_INLINE V rounded(V x, V y) const { return fma(x, y, rounder_) - rounder_; }

  /// x w - q p. Both terms of the sum are integers below 2^53, and so exact.
  POLYMUL_INLINE V remainder(V x, V w, V q) const {
    const V product = x * w;
    return fnma(q, p_, product) + fms(x, w, product);
  }

  V p_;
  V reciprocal_;
  // Pinned, or g++ would keep their negatives in registers as well.
  V bias_ = in_register(V(0x1.8p102));
  V rounder_ = in_register(V(integer_rounder));
};

}  // namespace polymul::detail::POLYMUL_SET
