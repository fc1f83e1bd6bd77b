// Inverses and quotients of power series, to n >= 1 terms. Not for Int64.
#pragma once

#include "algebra/operations/inverses.hpp"
#include "algebra/operations/pieces.hpp"
#include "algebra/series/recurrence.hpp"
#include "algebra/series/word_quotient.hpp"
#include "base/limits.hpp"

namespace polymul::detail {

/// Newton's iteration from the constant `g` to n terms. step(g, m, gain) takes a series that is
/// right to m terms, and returns one that is right to m + gain <= 2m.
template <AnyRing R, class Step>
Dense<R> newton_iteration(Dense<R> g, size_t n, Step step) {
  for (unsigned halvings = ceil_log2(n); halvings-- > 0;) {
    const size_t m = ceil_div(n, size_t{2} << halvings);
    if constexpr (!WordRing<R>) {
      // Later terms are taken to be no smaller, which spares a hopeless series the steps that fit.
      const auto limbs = static_cast<double>(numerators_of(coefficients_of(g)).span().limb_count());
      require_memory(limbs * sizeof(u64) * static_cast<double>(n) / static_cast<double>(m),
                     "the series");
    }
    g = step(g, m, ceil_div(n, size_t{1} << halvings) - m);
  }
  return g;
}

/// One step of Newton's iteration: from h = 1 / f to m terms, 1 / f to n <= 2m terms.
/// With f h = 1 + x^m e, the next terms are those of -h e.
template <AnyRing R>
Dense<R> extend_inverse(const Dense<R>& f, const Dense<R>& h, size_t m, size_t n,
                        const Context& context) {
  if (n <= m) return h;
  const Dense<R> error = dense_window(f, h, m, n - m, context);
  return join(h, m, -dense_window(h, error, 0, n - m, context));
}

template <AnyRing R>
Dense<R> series_quotient(const Dense<R>& f, const Dense<R>& g, size_t n, const Context& context);

template <AnyRing R>
Dense<R> series_inverse(const Dense<R>& f, size_t n, const Context& context) {
  if constexpr (suits_newton<R>) {
    const R& ring = f.ring();
    if (n == 1 || f.size() <= 1)
      return Dense<R>(ring, {scalar_divide(ring, from_index(ring, 1), f.coefficient(0))});
    require_series_memory(n);
    return newton_iteration(series_inverse(f, 1, context), n,
                            [&](const Dense<R>& h, size_t m, size_t gain) {
                              return extend_inverse(f, h, m, m + gain, context);
                            });
  } else {
    return series_quotient(one_of(f.ring()), f, n, context);
  }
}

template <AnyRing R>
Dense<R> series_quotient(const Dense<R>& f, const Dense<R>& g, size_t n, const Context& context) {
  if constexpr (suits_newton<R>) {
    // Karp and Markstein: the last step of the inverse is taken on the quotient instead.
    const size_t m = n / 2 + n % 2;
    const Dense<R> h = series_inverse(g, m, context);
    const Dense<R> low = dense_window(f, h, 0, m, context);
    const Dense<R> error = part_of(f, m, n - m) - dense_window(g, low, m, n - m, context);
    return join(low, m, dense_window(h, error, 0, n - m, context));
  } else {
    const Value<R> lead = g.coefficient(0);
    const auto next = [&](size_t /*k*/, const Value<R>* sum) {
      return scalar_divide(g.ring(), *sum, lead);
    };
    if (g.size() <= 1) n = smaller(n, larger<size_t>(f.size(), 1));
    if constexpr (std::same_as<R, Integers>) {
      require_series_memory(n);
      if (auto quotient = word_quotient(f, g, n, context)) return *quotient;
    }
    return solve_recurrence<R>(f, -part_of(g, 0, n), n, next, context);
  }
}

}  // namespace polymul::detail
