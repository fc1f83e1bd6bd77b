// Block schemes for moduli up to 2^52, which sum in integers and reduce in doubles.
// simd/words/blocks.hpp gives the interface. They need has_fma.
//
// Words are reduced before they are split, and a sum has at most 256 products, so S < 2^8 n^2.
#pragma once

#include "simd/words/doubles.hpp"
#include "simd/words/planes.hpp"
#include "simd/words/steps.hpp"
#include "simd/words/words.hpp"

namespace polymul::detail::POLYMUL_SET {

template <class Modulus>
class DoubleReducer {
 public:
  using Wide = u64;
  static constexpr size_t most_columns = 256;
  static constexpr size_t most_rows = 256;

  LaneRing<u64, Modulus> ring;

  POLYMUL_INLINE explicit DoubleReducer(Modulus modulus)
      : ring(modulus),
        n_(broadcast(static_cast<double>(static_cast<i64>(modulus.n)))),
        inverse_(broadcast(1.0 / static_cast<double>(static_cast<i64>(modulus.n)))) {}

 protected:
  /// S = high * 2^32 + low modulo n <= 2^32, for high and low below 2^52. The quotient is below
  /// 2^40.
  POLYMUL_INLINE Vec<u64> reduce_halves(Vec<u64> high, Vec<u64> low) const {
    return residue(remainder(to_double<32>(high), to_double(low)));
  }

  /// S = top * 2^52 + middle * 2^26 + low modulo n <= 2^52, for parts below 2^62.
  /// The two quotients are below 2^34 and 2^27.
  POLYMUL_INLINE Vec<u64> reduce_thirds(Vec<u64> top, Vec<u64> middle, Vec<u64> low) const {
    middle += low >> 26;
    top += middle >> 26;
    const Vec<u64> inner = (low_bits<26>(top) << 26) | low_bits<26>(middle);
    const Vec<double> upper = remainder(to_double<52>(top >> 26), to_double(inner));
    return residue(remainder(upper * broadcast(0x1p26), to_double(low_bits<26>(low))));
  }

 private:
  /// big + small modulo n, in (-n, n), for integers with |small| < 2^52 and a quotient below 2^45.
  /// The estimate is then within 2^-5 of the quotient, so the result r has |r| < 0.54 n, and
  /// big - q n = r - small is an integer below 2^53, which the fused operation gives exactly.
  POLYMUL_INLINE Vec<double> remainder(Vec<double> big, Vec<double> small) const {
    const Vec<double> quotient = round_to_nearest((big + small) * inverse_);
    return fnma(quotient, n_, big) + small;
  }

  POLYMUL_INLINE Vec<u64> residue(Vec<double> x) const {
    return to_word(select(x < broadcast(0.0), x + n_, x));
  }

  Vec<double> n_;
  Vec<double> inverse_;
};

/// What the schemes that multiply whole words share.
template <class Modulus>
struct UnsplitScheme : DoubleReducer<Modulus> {
  using DoubleReducer<Modulus>::DoubleReducer;
  static constexpr size_t planes = 1;

  POLYMUL_INLINE static Planes<u64, 1> split_column(Vec<u64> words) { return {words}; }
  POLYMUL_INLINE static Planes<u64, 1> split_row(Vec<u64> words) { return {words}; }
};

/// n <= 2^30: one multiplication a product.
template <class Modulus>
struct ThirtyBitScheme : UnsplitScheme<Modulus> {
  using UnsplitScheme<Modulus>::UnsplitScheme;
  using Step = ThirtyBitStep;

  POLYMUL_INLINE Vec<u64> combine(const Planes<u64, 2>& sums) const {
    return this->reduce_halves(sums[1], sums[0]);
  }
};

/// n <= 2^32: 16-bit halves of a by whole words of b. Each sum is below 2^56.
template <class Modulus>
struct HalvesScheme : DoubleReducer<Modulus> {
  using DoubleReducer<Modulus>::DoubleReducer;
  using Step = HalfWordStep;
  static constexpr size_t planes = 2;

  POLYMUL_INLINE static Planes<u64, 2> split_column(Vec<u64> words) {
    return {low_bits<16>(words), words >> 16};
  }
  POLYMUL_INLINE static Planes<u64, 2> split_row(Vec<u64> words) { return {words, words}; }
  POLYMUL_INLINE Vec<u64> combine(const Planes<u64, 2>& sums) const {
    const Vec<u64> upper = sums[1] + (sums[0] >> 16);
    return this->reduce_halves(upper >> 16, (low_bits<16>(upper) << 16) | low_bits<16>(sums[0]));
  }
};

#ifdef POLYMUL_SET_AVX512IFMA
/// n <= 2^52: whole words. Each sum is below 2^60.
template <class Modulus>
struct FiftyTwoBitScheme : UnsplitScheme<Modulus> {
  using UnsplitScheme<Modulus>::UnsplitScheme;
  using Step = IfmaStep;

  POLYMUL_INLINE Vec<u64> combine(const Planes<u64, 2>& sums) const {
    return this->reduce_thirds(sums[1], broadcast(u64{0}), sums[0]);
  }
};
#else
/// n <= 2^52: two 26-bit limbs and their sum, as in Karatsuba. Each sum is below 2^62.
template <class Modulus>
struct FiftyTwoBitScheme : DoubleReducer<Modulus> {
  using DoubleReducer<Modulus>::DoubleReducer;
  using Step = HalfWordStep;
  static constexpr size_t planes = 3;

  POLYMUL_INLINE static Planes<u64, 3> split_column(Vec<u64> words) {
    return {low_bits<26>(words), words >> 26, low_bits<26>(words) + (words >> 26)};
  }
  POLYMUL_INLINE static Planes<u64, 3> split_row(Vec<u64> words) { return split_column(words); }
  POLYMUL_INLINE Vec<u64> combine(const Planes<u64, 3>& sums) const {
    return this->reduce_thirds(sums[1], sums[2] - sums[1] - sums[0], sums[0]);
  }
};
#endif

}  // namespace polymul::detail::POLYMUL_SET
