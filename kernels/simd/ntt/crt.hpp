// From residues y_i modulo several primes to x modulo m, as ntt::CrtConstants defines it.
//
//   y_i, k  --- times c_i / m ---+--- fractions --->  x mod m, to within m / 2^45
//                                +--- whole parts Q
//   low words of y_i c_i - Q m  ------------------->  x mod m, modulo 2^32
//
// The fractions alone settle a 32-bit modulus. For a wider one they are within 2^18 of the answer,
// and the low word, which takes only 32-bit products, settles the rest.
#pragma once

#include "simd/ntt/butterflies.hpp"
#include "simd/ntt/conversions.hpp"

namespace polymul::detail::POLYMUL_SET {

/// Integers below 2^51 in magnitude: as doubles, and modulo 2^32 in the low half of each lane.
struct CrtTerm {
  Vec<double> value;
  Vec<u64> low;
};

template <class Word>
POLYMUL_INLINE CrtTerm crt_term(const Word* from) {
  if constexpr (uses_doubles<Word>) {
    const Vec<double> value = DoubleArithmetic::get(from);
    return {value, bit_cast<u64>(value + Vec<double>(integer_rounder))};
  } else if constexpr (sizeof(Word) == sizeof(u32)) {
    return {to_double(load_widened(from)), load_widened(from)};
  } else {
    return {to_double(load(from)), load(from)};
  }
}

/// The sum of the y_i and k times their weights, modulo m.
///
/// A term is below 2^51 and a weight's fraction at most 1/2, so their product can be rounded to an
/// integer, and leaves at most 1/2 + 1/16. With |k| <= 13, the fractions stay below 16. Their 20
/// roundings are each at most 2^-50, and the weights themselves cost less: in all, under 2^-45.
/// The same holds of the sum that gives k, which is well within the centre's margin.
template <class T>
class CrtSum {
  using D = Vec<double>;
  using U = Vec<u64>;

 public:
  POLYMUL_INLINE explicit CrtSum(const ntt::CrtConstants& c) : turns_(-c.centre) {}

  POLYMUL_INLINE void add(const ntt::CrtConstants& c, size_t prime, const CrtTerm& y, D rounder) {
    const ntt::CrtConstants::Weight& weight = c.cofactors[prime];
    const D whole = fma(y.value, D(weight.fraction), rounder);
    const D rest =
        fma(y.value, D(weight.fraction_rest), fms(y.value, D(weight.fraction), whole - rounder));
    const U low = multiply_low_halves(y.low, U(weight.centred));
    turns_ = fma(y.value, D(c.reciprocals[prime]), turns_);
    fraction_ = prime == 0 ? rest : fraction_ + rest;
    wholes_ = prime == 0 ? bit_cast<u64>(whole) : wholes_ + bit_cast<u64>(whole);
    low_ = prime == 0 ? low : low_ + low;
  }

  /// Adds k and takes off the nearest multiple of m. That leaves r, with |r| < m.
  POLYMUL_INLINE void centre(const ntt::CrtConstants& c, D rounder) {
    const D k = turns_ + rounder;
    fraction_ = fma(k - rounder, D(c.minus_product.fraction), fraction_);
    const D whole = fraction_ + rounder;
    fraction_ -= whole - rounder;
    low_ += multiply_low_halves(bit_cast<u64>(k), U(c.minus_product.centred)) -
            multiply_low_halves(wholes_ + bit_cast<u64>(whole), U(c.modulus.n));
  }

  /// In [0, m), after centre.
  [[nodiscard]] POLYMUL_INLINE U result(U m, D rounded_m, D rounder) const {
    if constexpr (sizeof(T) == sizeof(u32)) {
      const D r = fma(fraction_, rounded_m, rounder);
      return bit_cast<u64>(r) + (m & where_negative(r, rounder));
    } else {
      const U low = low_bits<32>(low_);
      // r = 2^32 high + low, so r is negative exactly when high is.
      const D high = fma(fms(fraction_, rounded_m, to_double(low)), D(0x1p-32), rounder);
      return (bit_cast<u64>(high) << 32) + low + (m & where_negative(high, rounder));
    }
  }

 private:
  /// All ones where the integer beside the rounder is negative.
  POLYMUL_INLINE static U where_negative(D x, D rounder) {
    return bit_cast<u64>(select(x < rounder, bit_cast<double>(U(~u64{0})), D(0.0)));
  }

  D turns_;
  D fraction_;
  U wholes_;
  U low_;
};

/// For at least one vector of coefficients; the last vector overlaps the one before. Each takes
/// three turns of the loop, because its chain of dependent operations is long.
template <size_t primes, class T, class Word>
void crt_vectors(const ntt::CrtConstants& constants, T* out, const Word* const* residues,
                 size_t count) {
  using D = Vec<double>;
  const ntt::CrtConstants c = constants;
  const D rounder = in_register(D(integer_rounder));
  const D rounded_m(c.modulus.n == 0 ? 0x1p64 : static_cast<double>(c.modulus.n));
  const Word* y[primes];
  for (size_t i = 0; i < primes; ++i) y[i] = residues[i];
  const auto at = [&](size_t i) { return smaller(i, count - D::size); };
  const auto sum_at = [&](size_t i) POLYMUL_INLINE_LAMBDA {
    CrtSum<T> sum(c);
#pragma GCC unroll 6
    for (size_t prime = 0; prime < primes; ++prime)
      sum.add(c, prime, crt_term(y[prime] + at(i)), rounder);
    return sum;
  };
  CrtSum<T> centred = sum_at(0);
  centred.centre(c, rounder);
  CrtSum<T> summed = sum_at(D::size);
  for (size_t i = 0; i < count; i += D::size) {
    store_as<T, u64>(out + at(i), centred.result(Vec<u64>(c.modulus.n), rounded_m, rounder));
    centred = summed;
    centred.centre(c, rounder);
    summed = sum_at(i + 2 * D::size);
  }
}

/// Without an exact fma. Here the y_i, and so k, are not negative, and the sum is below 2^118.
template <class Word>
POLYMUL_INLINE u64 crt_in_integers(const ntt::CrtConstants& c, const Word* const* y, size_t at) {
  u128 sum = 0;
  double turns = 0.5 - c.centre;
  for (size_t i = 0; i < c.count; ++i) {
    sum += wide_product(y[i][at], c.cofactors[i].residue);
    turns += static_cast<double>(static_cast<i64>(y[i][at])) * c.reciprocals[i];
  }
  sum += wide_product(static_cast<u64>(static_cast<i64>(turns)), c.minus_product.residue);
  // The sum is also below 2^54 m, so its high word is below m.
  return c.modulus.n == 0 ? low_word(sum) : c.modulus.reduce(high_word(sum), low_word(sum));
}

template <class T, class Word>
void crt(const ntt::CrtConstants& c, T* out, const Word* const* y, size_t count) {
  if constexpr (has_fma) {
    constexpr size_t step = lanes<double>;
    if (count >= step) {
      switch (c.count) {
        case 1:
          return crt_vectors<1>(c, out, y, count);
        case 2:
          return crt_vectors<2>(c, out, y, count);
        case 3:
          return crt_vectors<3>(c, out, y, count);
        case 4:
          return crt_vectors<4>(c, out, y, count);
        case 5:
          return crt_vectors<5>(c, out, y, count);
        default:
          return crt_vectors<6>(c, out, y, count);
      }
    }
    Word padded[ntt::most_crt_primes][step] = {};
    const Word* rows[ntt::most_crt_primes] = {};
    for (size_t i = 0; i < c.count; ++i) {
      __builtin_memcpy(padded[i], y[i], count * sizeof(Word));
      rows[i] = padded[i];
    }
    T results[step];
    crt(c, results, rows, step);
    __builtin_memcpy(out, results, count * sizeof(T));
  } else {
    for (size_t i = 0; i < count; ++i) out[i] = static_cast<T>(crt_in_integers(c, y, i));
  }
}

}  // namespace polymul::detail::POLYMUL_SET
