// Cutting and joining Dense values.
#pragma once

#include <array>

#include "algebra/arithmetic.hpp"
#include "dense/values/product.hpp"
#include "polymul/convert.hpp"

namespace polymul::detail {

template <AnyRing R>
Dense<R> one_of(const R& ring) {
  return Dense<R>(ring, {Value<R>(1)});
}

/// (f / x^first) modulo x^count, times x^zeros.
template <AnyRing R>
Dense<R> part_of(const Dense<R>& f, size_t first, size_t count, size_t zeros = 0) {
  if (first == 0 && zeros == 0 && count >= f.size()) return f;
  count = smaller(count, excess(f.size(), first));
  if (count == 0) return Dense<R>(f.ring());
  return make_dense(f.ring(), slice(f.ring(), coefficients_of(f), first, count, zeros));
}

/// The exponent of the lowest term; 0 for the zero polynomial.
template <AnyRing R>
size_t valuation_of(const Dense<R>& f) {
  size_t k = 0;
  while (k < f.size() && is_zero_at(coefficients_of(f), k)) ++k;
  return k;
}

/// The sum of pieces[i] x^(i stride), where no piece but the last is longer than `stride`.
template <AnyRing R>
Dense<R> join(const R& ring, std::span<const Dense<R>> pieces, size_t stride);

template <AnyRing R>
Dense<R> join(const Dense<R>& low, size_t stride, const Dense<R>& high) {
  const std::array pieces{low, high};
  return join<R>(low.ring(), pieces, stride);
}

/// The first `count` coefficients of x^top f(1 / x), for top >= the degree.
template <AnyRing R>
Dense<R> reversed(const Dense<R>& f, size_t top, size_t count);

/// operation(values...), over Integers if the values are over Int64.
template <class Operation, Polynomial P, class... Rest>
auto without_overflow(Operation operation, const P& first, const Rest&... rest) {
  if constexpr (std::same_as<typename P::ring_type, Int64>) {
    return convert(Int64{}, operation(convert(Integers{}, first), convert(Integers{}, rest)...));
  } else {
    return operation(first, rest...);
  }
}

/// series_to(n). Over Int64 and Integers its terms are checked only at the end, when the numbers
/// may be huge. A short trial shows most failures at once.
template <AnyRing R, class SeriesTo>
Dense<R> failing_early(size_t n, SeriesTo series_to) {
  constexpr size_t trial = 128;
  if constexpr (std::same_as<R, Int64> || std::same_as<R, Integers>) {
    if (n >= 16 * trial) series_to(trial);
  }
  return series_to(n);
}

}  // namespace polymul::detail
