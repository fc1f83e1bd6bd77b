#include "algebra/operations/weights.hpp"

#include <bit>
#include <cmath>

#include "algebra/operations/inverses.hpp"
#include "base/limits.hpp"

namespace polymul::detail {
namespace {

/// Calls change(index, value) on a copy of each integer, in order. No result is more than
/// `extra_bits` longer.
IntegerArray map_integers(const IntegerArray& values, double extra_bits,
                          FunctionRef<void(size_t, mpz_class&)> change) {
  const double bytes = 8 * static_cast<double>(values.span().limb_count()) +
                       extra_bits / 8 * static_cast<double>(values.size());
  require_memory(3 * bytes, "the result");
  IntegerArrayBuilder result;
  mpz_class value;
  for (size_t i = 0; i < values.size(); ++i) {
    assign(value, values[i]);
    change(i, value);
    result.push_back(value);
  }
  return result.finish();
}

/// The same for the numerators of fractions, whose denominator is multiplied by `scale`.
RationalArray map_numerators(const RationalArray& values, const mpz_class& scale, double extra_bits,
                             FunctionRef<void(size_t, mpz_class&)> change) {
  return make_rationals(map_integers(values.numerators, extra_bits, change),
                        values.denominator * scale);
}

template <class Word, class Change>
Buffer<Word> map_words(const Buffer<Word>& values, Change change) {
  Buffer<Word> result(values.size());
  for (size_t i = 0; i < values.size(); ++i) result[i] = change(i, values[i]);
  return result;
}

double factorial_bits(size_t n) { return static_cast<double>(n) * bit_length(n); }

/// k! as fraction * 2^exponent, since it outgrows a float long before a quotient by it does.
struct FloatFactorial {
  long double fraction = 1;
  long exponent = 0;

  void advance_to(size_t k) {
    int shift = 0;
    fraction = std::frexp(fraction * static_cast<long double>(larger<size_t>(k, 1)), &shift);
    exponent += shift;
  }
};

}  // namespace

template <AnyRing R>
Coefficients<R> times_weights(const R& ring, const Coefficients<R>& values, Weights weights) {
  if constexpr (WordRing<R>) {
    return map_words(values, [ring, weights](size_t i, Value<R> value) {
      return scalar_multiply(ring, value, from_index(ring, weights[i]));
    });
  } else {
    const auto change = [&](size_t i, mpz_class& value) { value *= weights[i]; };
    if constexpr (std::same_as<R, Integers>) {
      return map_integers(values, limb_bits, change);
    } else {
      return map_numerators(values, 1, limb_bits, change);
    }
  }
}

template <AnyRing R>
Coefficients<R> over_weights(const R& ring, const Coefficients<R>& values, Weights weights) {
  if constexpr (ResidueRing<R>) {
    const size_t end = weights.first + values.size();
    if (weights.listed == nullptr && inverts_indices(end, modulus_or_zero(ring))) {
      const IndexDivider<R> divide(ring, end);
      return map_words(values,
                       [&](size_t i, Value<R> value) { return divide(value, weights.first + i); });
    }
    return map_words(values, [&](size_t i, Value<R> value) {
      if (value == 0) return value;
      return scalar_multiply(
          ring, value, static_cast<Value<R>>(inverse_modulo(weights[i], modulus_or_zero(ring))));
    });
  } else if constexpr (FloatRing<R>) {
    return map_words(
        values, [&](size_t i, Value<R> value) { return value / from_index(ring, weights[i]); });
  } else if constexpr (std::same_as<R, Integers>) {
    return map_integers(values, 0, [&](size_t i, mpz_class& value) {
      value = scalar_divide(ring, value, weights[i]);
    });
  } else {
    // The least scale that makes every quotient an integer.
    mpz_class scale = 1;
    mpz_class numerator;
    for (size_t i = 0; i < values.size(); ++i) {
      assign(numerator, values.numerators[i]);
      const u64 uncancelled = weights[i] / mpz_gcd_ui(nullptr, numerator.get_mpz_t(), weights[i]);
      mpz_lcm_ui(scale.get_mpz_t(), scale.get_mpz_t(), uncancelled);
      if (std::has_single_bit(i)) {
        require_memory(
            static_cast<double>(width_of(scale) * sizeof(u64)) * static_cast<double>(values.size()),
            "the result");
      }
    }
    const auto scale_bits = static_cast<double>(width_of(scale) * limb_bits);
    return map_numerators(values, scale, scale_bits, [&](size_t i, mpz_class& value) {
      value *= scale;
      mpz_divexact_ui(value.get_mpz_t(), value.get_mpz_t(), weights[i]);
    });
  }
}

template <AnyRing R>
Coefficients<R> times_factorials(const R& ring, const Coefficients<R>& values) {
  if constexpr (FloatRing<R>) {
    return map_words(values, [factorial = FloatFactorial{}](size_t k, Value<R> value) mutable {
      factorial.advance_to(k);
      return static_cast<Value<R>>(std::scalbln(value * factorial.fraction, factorial.exponent));
    });
  } else if constexpr (WordRing<R>) {
    Value<R> factorial = from_index(ring, 1);
    return map_words(values, [&](size_t k, Value<R> value) {
      if (k > 0) factorial = scalar_multiply(ring, factorial, from_index(ring, k));
      return scalar_multiply(ring, value, factorial);
    });
  } else {
    mpz_class factorial = 1;
    const auto change = [&](size_t k, mpz_class& value) {
      if (k > 0) factorial *= k;
      value *= factorial;
    };
    if constexpr (std::same_as<R, Integers>) {
      return map_integers(values, factorial_bits(values.size()), change);
    } else {
      return map_numerators(values, 1, factorial_bits(values.size()), change);
    }
  }
}

template <AnyRing R>
Coefficients<R> over_factorials(const R& ring, const Coefficients<R>& values) {
  if constexpr (FloatRing<R>) {
    return map_words(values, [factorial = FloatFactorial{}](size_t k, Value<R> value) mutable {
      factorial.advance_to(k);
      return static_cast<Value<R>>(std::scalbln(value / factorial.fraction, -factorial.exponent));
    });
  } else if constexpr (WordRing<R>) {
    const IndexDivider<R> divide(ring, values.size());
    Value<R> inverse = from_index(ring, 1);
    return map_words(values, [&](size_t k, Value<R> value) {
      if (k > 0) inverse = divide(inverse, k);
      return scalar_multiply(ring, value, inverse);
    });
  } else if constexpr (std::same_as<R, Integers>) {
    mpz_class factorial = 1;
    return map_integers(values, 0, [&](size_t k, mpz_class& value) {
      if (k > 0) factorial *= k;
      value = scalar_divide(ring, value, factorial);
    });
  } else {
    const double bits = factorial_bits(values.size());
    require_memory(bits / 8 * static_cast<double>(values.size()), "the result");
    const mpz_class top = mpz_class::factorial(excess(values.size(), 1));
    mpz_class cofactor = top;
    return map_numerators(values, top, bits, [&](size_t k, mpz_class& value) {
      if (k > 0) mpz_divexact_ui(cofactor.get_mpz_t(), cofactor.get_mpz_t(), k);
      value *= cofactor;
    });
  }
}

#define POLYMUL_INSTANTIATE(R)                                                       \
  template Coefficients<R> times_weights(const R&, const Coefficients<R>&, Weights); \
  template Coefficients<R> over_weights(const R&, const Coefficients<R>&, Weights);  \
  template Coefficients<R> times_factorials(const R&, const Coefficients<R>&);       \
  template Coefficients<R> over_factorials(const R&, const Coefficients<R>&);
POLYMUL_FOR_UNBOUNDED_RINGS(POLYMUL_INSTANTIATE)
#undef POLYMUL_INSTANTIATE

}  // namespace polymul::detail
