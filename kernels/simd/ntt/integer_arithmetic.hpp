// Residues in integer lanes, with Shoup's multiplication and Harvey's lazy ranges.
//
//   tight = [0, 2p)     loose = [0, 4p)     4p < R = 2^32, or 2^52 on IFMA, or 2^64
#pragma once

#include "isa/ntt_kernels.hpp"
#include "simd/lanes/ntt_lanes.hpp"

namespace polymul::detail::POLYMUL_SET {

template <class W>
class IntegerArithmetic {
 public:
  using Word = W;
  using V = Vec<Word>;
  static constexpr size_t width = lanes<Word>;
  static constexpr bool is_narrow = sizeof(Word) == sizeof(u32);
  static constexpr bool on_ifma = has_ifma && !is_narrow;
  static constexpr unsigned radix_bits = on_ifma ? 52 : 8 * sizeof(Word);

  /// w in [0, p) and floor(w R / p).
  struct Factor {
    V value;
    V quotient;
  };

  POLYMUL_INLINE explicit IntegerArithmetic(const ntt::Field<Word>& field)
      : field_(field), p_(field.p), twice_(in_register(V(2 * field.p))), minus_p_(0 - field.p) {}

  static ntt::Root<Word> exact_root(Word value, Word p) {
    return {value, static_cast<Word>((static_cast<u128>(value) << radix_bits) / p)};
  }

  POLYMUL_INLINE static V get(const Word* from) { return load(from); }
  POLYMUL_INLINE static void put(Word* to, V x) { store(to, x); }
  POLYMUL_INLINE static Factor factor(const ntt::Root<Word>& w) {
    return {V(w.value), V(w.quotient)};
  }

  /// From tight to loose.
  POLYMUL_INLINE V sum(V x, V y) const { return x + y; }
  POLYMUL_INLINE V difference(V x, V y) const { return x + twice_ - y; }

  POLYMUL_INLINE V trimmed_difference(V x, V y) const { return min(x - y, x - y + twice_); }

  POLYMUL_INLINE V tighten(V x) const { return min(x, x - twice_); }
  /// tighten, where an arithmetic with more headroom may do nothing.
  POLYMUL_INLINE V trim(V x) const { return tighten(x); }

  /// From any x < R to tight: q falls short of x w / p by less than 1 + x / R.
  POLYMUL_INLINE V times(V x, const Factor& w) const {
    return remainder(x, w.value, high(x, w.quotient));
  }
  POLYMUL_INLINE V times_at(const Word* x, const Factor& w) const {
    if constexpr (is_narrow) {
      return remainder(get(x), w.value, multiply_high(x, w.quotient));
    } else {
      return times(get(x), w);
    }
  }
  /// times, for a difference of two trimmed sums.
  POLYMUL_INLINE V times_widest(V x, const Factor& w) const { return times(x, w); }

  /// From tight to plain integers in [0, p).
  POLYMUL_INLINE V canonical(V x) const { return min(x, x - p_); }

  /// From tight. With r = w R mod p, the quotient is (w R - r) / p, which is -r / p modulo R.
  POLYMUL_INLINE Factor factor_of(V x) const {
    const V rest = canonical(times(x, factor(field_.radix)));
    return {canonical(x), low(rest, V(0 - field_.inverse))};
  }

  // Plain integers become loose residues.

  POLYMUL_INLINE V from_reduced(V x) const { return x; }

  /// Narrow results are only below R, and must still pass through times.
  POLYMUL_INLINE V from_u32(const u32* from) const {
    if constexpr (is_narrow) {
      return load(from);
    } else {
      return load_widened(from);
    }
  }

  template <bool is_signed>
  POLYMUL_INLINE V from_u64(const u64* from) const {
    V x;
    V negative;
    if constexpr (is_narrow) {
      const Halves words = load_halves(from);
      x = sum(times(words.low, factor(field_.one)), times(words.high, factor(field_.radix)));
      negative = words.high >> 31;
    } else {
      const V words = load(from);
      x = times(words, factor(field_.one));  // IFMA reads the low 52 bits.
      if constexpr (on_ifma) x = sum(x, times(words >> 52, factor(field_.radix)));
      negative = words >> 63;
    }
    return is_signed ? tighten(x) + ((V(Word{0}) - negative) & V(field_.minus_wrap)) : x;
  }

  // A product of leaves sums `width` products of an entry of a, or of +-w a, by an entry of b. The
  // first kind is at most 16p / width and the second below p, so the sum is below 16 p^2 < 4 p R.

  POLYMUL_INLINE V leaf_a(V x) const { return width > 8 ? canonical(tighten(x)) : tighten(x); }
  POLYMUL_INLINE V leaf_b(V x) const { return canonical(tighten(x)); }

  POLYMUL_INLINE V leaf_wrapped(V x, const Factor& w, bool negated) const {
    const V product = width > 8 ? canonical(times(x, w)) : times(x, w);
    return negated ? (width > 8 ? p_ : twice_) - product : product;
  }

  /// Narrow: the even and the odd lanes' sums, in 64 bits. Otherwise their low and high parts.
  struct LeafSums {
    V first;
    V second;
  };

  /// Lane k = the sum of a[k - j] b[j].
  POLYMUL_INLINE LeafSums leaf_sums(const Word* a, const Word* b) const {
    if constexpr (width == 1) {
      return {low(V(*a), V(*b)), high(V(*a), V(*b))};
    } else if constexpr (on_ifma) {
      V bottom(Word{0});
      V top(Word{0});
      for_each_constant<width>([&](auto j) POLYMUL_INLINE_LAMBDA {
        const V shift = load_back<j>(a);
        bottom = madd52_low(bottom, shift, V(b[j]));
        top = madd52_high(top, shift, V(b[j]));
      });
      return {bottom, top + (bottom >> 52)};
    } else {
      V shift = load_once(a);
      auto even = even_products(shift, V(b[0]));
      auto odd = even_products(load(a + 1), V(b[0]));
      for_each_constant<width - 1>([&](auto j) POLYMUL_INLINE_LAMBDA {
        odd = in_register(odd + even_products(shift, V(b[j + 1])));
        shift = load_back<j + 1>(a);
        even = in_register(even + even_products(shift, V(b[j + 1])));
      });
      return {bit_cast<Word>(even), bit_cast<Word>(odd)};
    }
  }

  /// The sums over R, tight. Montgomery's reduction takes off the multiple of p that has the same
  /// low word, so the high word, below 4p, loses less than p.
  POLYMUL_INLINE V leaf_result(const LeafSums& sums) const {
    const V inverse(field_.inverse);
    if constexpr (width == 1 || on_ifma) {
      return lift(tighten(sums.second) - high(low(sums.first, inverse), p_));
    } else {
      const auto multiple = [&](V sum) {
        return even_products(bit_cast<Word>(even_products(sum, inverse)), p_);
      };
      return lift(tighten(high_halves(bit_cast<u64>(sums.first), bit_cast<u64>(sums.second))) -
                  high_halves(multiple(sums.first), multiple(sums.second)));
    }
  }

 private:
  static constexpr Word radix_mask = ~Word{0} >> (8 * sizeof(Word) - radix_bits);

  /// a b modulo R.
  POLYMUL_INLINE static V low(V a, V b) {
    if constexpr (on_ifma) {
      return madd52_low(V(Word{0}), a, b);
    } else {
      return a * b;
    }
  }

  /// floor(a b / R), where all lanes of b are equal.
  POLYMUL_INLINE static V high(V a, V b) {
    if constexpr (is_narrow) {
      return multiply_high(a, b);
    } else if constexpr (on_ifma) {
      return madd52_high(V(Word{0}), a, b);
    } else {
      return high_word(wide_product(a.data, b.data));
    }
  }

  POLYMUL_INLINE static Vec<u64> even_products(V a, V b) {
    return multiply_low_halves(bit_cast<u64>(a), bit_cast<u64>(b));
  }

  /// x w - q p, which is known to be below R.
  POLYMUL_INLINE V remainder(V x, V w, V q) const {
    if constexpr (on_ifma) {
      return madd52_low(low(x, w), q, minus_p_) & V(radix_mask);
    } else {
      // Pinned, or g++ would add and subtract the two products separately in a butterfly.
      return in_register(x * w - q * p_);
    }
  }

  /// From (-p, 2p) to tight.
  POLYMUL_INLINE V lift(V x) const { return min(x, x + p_); }

  ntt::Field<Word> field_;
  V p_;
  V twice_;
  V minus_p_;
};

}  // namespace polymul::detail::POLYMUL_SET
