// Coefficients multiplied or divided by their exponents, or by the factorials of those.
// A division throws std::domain_error where a coefficient that is not zero has no quotient.
#pragma once

#include "dense/values/coefficients.hpp"

/// The rings that operations are written for. Int64 goes through Integers.
#define POLYMUL_FOR_UNBOUNDED_RINGS(INSTANTIATE) \
  POLYMUL_FOR_FLOAT_RINGS(INSTANTIATE)           \
  INSTANTIATE(Wrap64)                            \
  INSTANTIATE(Mod32) INSTANTIATE(Mod64) INSTANTIATE(Integers) INSTANTIATE(Rationals)

namespace polymul::detail {

/// The exponent of each coefficient of an array: those listed, or consecutive ones from `first`.
struct Weights {
  const u64* listed = nullptr;
  u64 first = 0;

  u64 operator[](size_t index) const { return listed != nullptr ? listed[index] : first + index; }
};

template <AnyRing R>
Coefficients<R> times_weights(const R& ring, const Coefficients<R>& values, Weights weights);

/// No weight is zero.
template <AnyRing R>
Coefficients<R> over_weights(const R& ring, const Coefficients<R>& values, Weights weights);

template <AnyRing R>
Coefficients<R> times_factorials(const R& ring, const Coefficients<R>& values);

template <AnyRing R>
Coefficients<R> over_factorials(const R& ring, const Coefficients<R>& values);

}  // namespace polymul::detail
