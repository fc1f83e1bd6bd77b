// Roots of single coefficients. Each throws std::domain_error where the ring has none to give.
#pragma once

#include "algebra/operations/inverses.hpp"

namespace polymul::detail {

mpq_class rational_root(const mpq_class& value, const mpz_class& degree);
double real_root(double value, const mpz_class& degree);

/// A root of 1, or a square root: of an integer square, or modulo a prime. Of r and -r, the lesser.
u64 residue_root(u64 value, const mpz_class& degree, u64 modulus_or_zero);

template <AnyRing R>
Value<R> scalar_root(const R& ring, const Value<R>& value, const mpz_class& degree) {
  if constexpr (FloatRing<R>) {
    return static_cast<Value<R>>(real_root(value, degree));
  } else if constexpr (ResidueRing<R>) {
    return static_cast<Value<R>>(residue_root(value, degree, modulus_or_zero(ring)));
  } else {
    return rational_root(value, degree);
  }
}

}  // namespace polymul::detail
