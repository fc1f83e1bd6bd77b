// Arithmetic on single coefficients of any ring. Operands are canonical, and so are results:
// residues are below the modulus and fractions in lowest terms. Int64 throws std::overflow_error.
#pragma once

#include <cmath>

#include "base/rings.hpp"

namespace polymul::detail {

[[noreturn]] void throw_coefficient_overflow();

/// Throws std::invalid_argument, naming both moduli.
[[noreturn]] void throw_different_moduli(u64 first, u64 second);

template <AnyRing R>
void require_same_ring(const R& a, const R& b) {
  if constexpr (ModularRing<R>) {
    if (a.modulus() != b.modulus()) throw_different_moduli(a.modulus(), b.modulus());
  }
}

/// Throws std::domain_error for a zero denominator.
mpq_class in_lowest_terms(const mpq_class& value);

/// The canonical form of any value that a caller may pass.
template <AnyRing R>
Value<R> canonical(const R& ring, const Value<R>& value) {
  if constexpr (ModularRing<R>) {
    return modulus_of(ring).reduce(value);
  } else if constexpr (std::same_as<R, Rationals>) {
    return in_lowest_terms(value);
  } else {
    return value;
  }
}

template <AnyRing R>
Value<R> scalar_add(const R& ring, const Value<R>& a, const Value<R>& b) {
  if constexpr (ModularRing<R>) {
    return add_mod(a, b, ring.modulus());
  } else if constexpr (std::same_as<R, Int64>) {
    i64 sum = 0;
    if (__builtin_add_overflow(a, b, &sum)) throw_coefficient_overflow();
    return sum;
  } else {
    return a + b;
  }
}

template <AnyRing R>
Value<R> scalar_subtract(const R& ring, const Value<R>& a, const Value<R>& b) {
  if constexpr (ModularRing<R>) {
    return sub_mod(a, b, ring.modulus());
  } else if constexpr (std::same_as<R, Int64>) {
    i64 difference = 0;
    if (__builtin_sub_overflow(a, b, &difference)) throw_coefficient_overflow();
    return difference;
  } else {
    return a - b;
  }
}

template <AnyRing R>
Value<R> scalar_negate(const R& ring, const Value<R>& a) {
  return scalar_subtract(ring, Value<R>(0), a);
}

template <AnyRing R>
Value<R> scalar_multiply(const R& ring, const Value<R>& a, const Value<R>& b) {
  if constexpr (ModularRing<R>) {
    return modulus_of(ring).multiply(a, b);
  } else if constexpr (std::same_as<R, Int64>) {
    i64 product = 0;
    if (__builtin_mul_overflow(a, b, &product)) throw_coefficient_overflow();
    return product;
  } else {
    return a * b;
  }
}

/// The image of an integer in the ring. Modulo 1, the image of 1 is 0.
template <AnyRing R>
Value<R> from_integer(const R& ring, i64 value) {
  if constexpr (ModularRing<R>) {
    const Value<R> residue = modulus_of(ring).reduce(magnitude(value));
    return value < 0 ? scalar_negate(ring, residue) : residue;
  } else {
    return static_cast<Value<R>>(value);
  }
}

/// factor * base^exponent. Over floats the power alone may be out of range.
template <WordRing R>
  requires(!std::same_as<R, Int64>)
Value<R> times_power(const R& ring, Value<R> factor, Value<R> base, u64 exponent) {
  if constexpr (FloatRing<R>) {
    if (factor == 0 && std::isfinite(base)) return factor;
    if (std::isinf(factor) && std::isfinite(base) && base != 0) base = base < 0 ? -1 : 1;
    // The sign is settled apart, because a double cannot tell whether a huge exponent is odd.
    if (base < 0 && exponent % 2 == 1) factor = -factor;
    const double power = std::pow(std::abs(double{base}), static_cast<double>(exponent));
    if (std::isnormal(power)) return static_cast<Value<R>>(factor * power);
    using Wide = long double;
    return static_cast<Value<R>>(factor *
                                 std::pow(std::abs(Wide{base}), static_cast<Wide>(exponent)));
  } else {
    for (; exponent != 0; exponent /= 2, base = scalar_multiply(ring, base, base)) {
      if (exponent % 2 == 1) factor = scalar_multiply(ring, factor, base);
    }
    return factor;
  }
}

}  // namespace polymul::detail
