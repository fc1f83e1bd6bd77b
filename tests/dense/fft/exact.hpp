// Products of floats in exact arithmetic, by packing them into GMP integers.
#pragma once

#include <gmpxx.h>

#include <algorithm>
#include <climits>
#include <cmath>
#include <vector>

namespace polymul::test {

/// Exact values, rounded at the very end to long double, whose range holds any product of doubles.
struct ExactProduct {
  std::vector<long double> values;
  std::vector<long double> weights;  ///< The sums of the magnitudes of the terms.
};

/// Finite coefficients as integers times 2^exponent.
struct FixedPoint {
  std::vector<double> values;
  int exponent = INT_MAX;
  int bits = 0;

  template <class T>
  explicit FixedPoint(const std::vector<T>& coefficients)
      : values(coefficients.begin(), coefficients.end()) {
    int top = INT_MIN;
    for (const double value : values) {
      if (value == 0) continue;
      exponent = std::min(exponent, std::ilogb(value) - 52);
      top = std::max(top, std::ilogb(value) + 1);
    }
    if (top == INT_MIN) exponent = top = 0;
    bits = top - exponent;
  }

  /// The coefficients of one sign, in magnitude, `limbs` apart.
  [[nodiscard]] mpz_class packed(double sign, std::size_t limbs) const {
    std::vector<mp_limb_t> words(values.size() * limbs + 1);
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (values[i] * sign <= 0) continue;
      const int low = std::ilogb(values[i]) - 52;
      const auto shift = static_cast<std::size_t>(low - exponent);
      const auto digits = static_cast<__uint128_t>(std::ldexp(values[i] * sign, -low))
                          << (shift % 64);
      words[i * limbs + shift / 64] |= static_cast<mp_limb_t>(digits);
      words[i * limbs + shift / 64 + 1] |= static_cast<mp_limb_t>(digits >> 64);
    }
    mpz_class result;
    mpz_import(result.get_mpz_t(), words.size(), -1, sizeof(mp_limb_t), 0, 0, words.data());
    return result;
  }
};

inline mpz_class slot_of(const mpz_class& packed, std::size_t index, std::size_t limbs) {
  const std::size_t size = mpz_size(packed.get_mpz_t());
  const std::size_t begin = std::min(size, index * limbs);
  mpz_class slot;
  mpz_import(slot.get_mpz_t(), std::min(limbs, size - begin), -1, sizeof(mp_limb_t), 0, 0,
             mpz_limbs_read(packed.get_mpz_t()) + begin);
  return slot;
}

inline long double scaled(const mpz_class& integer, int exponent) {
  const auto size = static_cast<int>(mpz_size(integer.get_mpz_t()));
  const long double top = mpz_getlimbn(integer.get_mpz_t(), size - 1) * 0x1p64L +
                          mpz_getlimbn(integer.get_mpz_t(), size - 2);
  return std::ldexp(sgn(integer) * top, exponent + 64 * (size - 2));
}

template <class T>
ExactProduct exact_product(const std::vector<T>& a, const std::vector<T>& b) {
  const FixedPoint x(a);
  const FixedPoint y(b);
  const auto limbs = static_cast<std::size_t>(x.bits + y.bits + 32 + 63) / 64;
  const mpz_class x_plus = x.packed(1, limbs);
  const mpz_class x_minus = x.packed(-1, limbs);
  const mpz_class y_plus = y.packed(1, limbs);
  const mpz_class y_minus = y.packed(-1, limbs);
  const mpz_class weights = (x_plus + x_minus) * (y_plus + y_minus);
  // Adding the weights keeps every slot from borrowing.
  const mpz_class raised =
      weights +
      (x_minus == 0 && y_minus == 0 ? weights : mpz_class((x_plus - x_minus) * (y_plus - y_minus)));
  ExactProduct product;
  for (std::size_t k = 0; k + 1 < a.size() + b.size(); ++k) {
    const mpz_class weight = slot_of(weights, k, limbs);
    product.values.push_back(scaled(slot_of(raised, k, limbs) - weight, x.exponent + y.exponent));
    product.weights.push_back(scaled(weight, x.exponent + y.exponent));
  }
  return product;
}

}  // namespace polymul::test
