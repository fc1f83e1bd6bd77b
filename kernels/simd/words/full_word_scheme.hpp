// The block scheme for any 64-bit modulus, wholly in doubles. simd/words/blocks.hpp gives the
// interface. It needs has_fma.
//
// A word is three limbs in base X = 2^22. The limbs and their three differences make six planes,
// from which Karatsuba's identity gives the five digits of the sum S. Long division then takes S
// modulo N, the modulus shifted left into [2^63, 2^64). The columns are shifted likewise, so the
// remainder is the wanted residue, shifted.
#pragma once

#include "simd/words/doubles.hpp"
#include "simd/words/planes.hpp"
#include "simd/words/steps.hpp"
#include "simd/words/words.hpp"

namespace polymul::detail::POLYMUL_SET {

template <class Modulus>
class FullWordScheme {
 public:
  using Step = FmaStep<double>;
  using Wide = u64;
  static constexpr size_t planes = 6;
  static constexpr size_t most_columns = 128;
  /// Products are below 2^44, so a plane's sum is below 2^51 and a digit below 2^52.
  static constexpr size_t most_rows = 128;

  LaneRing<u64, Modulus> ring;

  POLYMUL_INLINE explicit FullWordScheme(Modulus modulus)
      : ring(modulus),
        shift_(static_cast<int>(modulus.shift())),
        divisor_(ring.n << shift_),
        divisor_limbs_(limbs_of(divisor_)),
        scale_(
            broadcast(0x1p21 / static_cast<double>(static_cast<i64>(modulus.n << shift_ >> 1)))) {}

  POLYMUL_INLINE Planes<double, 6> split_column(Vec<u64> words) const {
    return split_row(words << shift_);
  }

  POLYMUL_INLINE static Planes<double, 6> split_row(Vec<u64> words) {
    const Planes<double, 3> x = limbs_of(words);
    return {x[0], x[1], x[2], x[0] - x[1], x[0] - x[2], x[1] - x[2]};
  }

  POLYMUL_INLINE Vec<u64> combine(const Planes<double, 6>& sums) const {
    Vec<double> digits[] = {sums[0], sums[0] + sums[1] - sums[3],
                            sums[0] + sums[2] - sums[4] + sums[1], sums[1] + sums[2] - sums[5],
                            sums[2]};
    divide_step(digits + 2);
    divide_step(digits + 1);
    divide_step(digits);

    // The remainder, digits[1] X + digits[0], is in (-N, N), and a fused sum has its true sign.
    // digits[0] is in (-2^46, 2^51 + 2^46), as to_signed_word needs.
    const auto negative = fma(digits[1], radix(), digits[0]) < broadcast(0.0);
    const Vec<double> correction = select(negative, bit_cast<double>(divisor_), broadcast(0.0));
    const Vec<u64> wrapped = (to_signed_word(digits[1]) << 22) + to_signed_word(digits[0]);
    return (wrapped + bit_cast<u64>(correction)) >> shift_;
  }

 private:
  POLYMUL_INLINE static Vec<double> radix() { return broadcast(0x1p22); }

  POLYMUL_INLINE static Planes<double, 3> limbs_of(Vec<u64> words) {
    return {to_double(low_bits<22>(words)), to_double(low_bits<22>(words >> 22)),
            to_double(words >> 44)};
  }

  /// Takes a multiple of N from the three-digit number at `digits`, leaving two digits.
  ///
  /// The top digit is below 2^47 at first and 2^42 later, so the quotient is below 2^29 and then
  /// 2^24, and its products with limbs are below 2^51 and then 2^46: every digit stays an integer
  /// below 2^53. The estimate ignores only digits[0], so the remainder is within N / 2 + 2^54 of
  /// zero, and the new top digit is below 2^41 + 2^33.
  POLYMUL_INLINE void divide_step(Vec<double>* digits) const {
    const Vec<double> quotient = round_to_nearest(fma(digits[2], radix(), digits[1]) * scale_);
    digits[0] = fnma(quotient, divisor_limbs_[0], digits[0]);
    digits[1] = fma(fnma(quotient, divisor_limbs_[2], digits[2]), radix(),
                    fnma(quotient, divisor_limbs_[1], digits[1]));
  }

  int shift_;
  Vec<u64> divisor_;
  Planes<double, 3> divisor_limbs_;
  Vec<double> scale_;  ///< X / N
};

}  // namespace polymul::detail::POLYMUL_SET
