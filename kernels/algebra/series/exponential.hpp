// Series that solve a differential equation, to n >= 1 terms. Not for Int64.
// The "slope" of f is x f', whose coefficients are k f_k.
#pragma once

#include "algebra/operations/weights.hpp"
#include "algebra/series/quotient.hpp"
#include "polymul/polynomials.hpp"

namespace polymul::detail {

template <AnyRing R>
Dense<R> slope_of(const Dense<R>& f, size_t n) {
  const Dense<R> tail = part_of(f, 1, n - 1);
  return part_of(make_dense(f.ring(), times_weights(f.ring(), coefficients_of(tail), {.first = 1})),
                 0, n, 1);
}

/// The first n of the terms first, first + 2, ... of two interleaved series.
template <AnyRing R>
Dense<R> alternate_terms(const Dense<R>& both, size_t first, size_t n) {
  Buffer<size_t> indices(n);
  for (size_t k = 0; k < n; ++k) indices[k] = 2 * k + first;
  return make_dense(both.ring(), gather(both.ring(), coefficients_of(both), indices));
}

/// Throws std::domain_error unless the ring can divide by 1 ... n - 1, as far as that depends on
/// the ring alone.
template <AnyRing R>
void require_divisible_indices(const R& ring, size_t n) {
  require_series_memory(n);
  if constexpr (ResidueRing<R>) require_index_inverses(n, modulus_or_zero(ring));
}

/// log(f / f(0)).
template <AnyRing R>
Dense<R> series_log(const Dense<R>& f, size_t n, const Context& context) {
  require_divisible_indices(f.ring(), n);
  return n == 1 ? Dense<R>(f.ring())
                : integral(series_quotient(derivative(part_of(f, 0, n)), f, n - 1, context));
}

/// Newton's iteration, g <- g (1 + f - log g). With g right to m terms, the slope of f - log g is
/// the part of g * slope from x^m on, over g.
template <AnyRing R>
Dense<R> newton_exponential(const Dense<R>& slope, size_t n, const Context& context) {
  const R& ring = slope.ring();
  Dense<R> inverse = one_of(ring);
  size_t inverse_terms = 1;
  return newton_iteration(inverse, n, [&](const Dense<R>& g, size_t m, size_t gain) {
    inverse = extend_inverse(g, inverse, std::exchange(inverse_terms, m), m, context);
    const Dense<R> excess_slope =
        dense_window(inverse, dense_window(g, slope, m, gain, context), 0, gain, context);
    const Dense<R> error =
        make_dense(ring, over_weights(ring, coefficients_of(excess_slope), {.first = m}));
    return join(g, m, dense_window(g, error, 0, gain, context));
  });
}

/// The solution of x g' = g * slope with g(0) = first, term by term.
template <AnyRing R>
Dense<R> relaxed_exponential(const Dense<R>& slope, const Value<R>& first, size_t n,
                             const Context& context) {
  const IndexDivider<R> divide(slope.ring(), n);
  const auto next = [&](size_t k, const Value<R>* sum) { return k == 0 ? first : divide(*sum, k); };
  return solve_recurrence<R>(Dense<R>(slope.ring()), slope, n, next, context);
}

/// exp(f - f(0)), given the slope of f.
template <AnyRing R>
Dense<R> exponential_of_slope(const Dense<R>& slope, size_t n, const Context& context) {
  const R& ring = slope.ring();
  require_divisible_indices(ring, n);
  if constexpr (suits_newton<R>) {
    return newton_exponential(slope, n, context);
  } else {
    return relaxed_exponential(slope, Value<R>(1), n, context);
  }
}

}  // namespace polymul::detail
