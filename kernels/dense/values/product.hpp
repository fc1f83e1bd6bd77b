// Dense algorithms for products of Dense values, over all eight rings.
#pragma once

#include "dense/integers/job.hpp"
#include "dense/values/dense_data.hpp"

namespace polymul::detail {

/// Coefficients first ... first + count - 1 of a * b, by the context's algorithm. Any sizes; those
/// past the end of the product are zero. Passing one array twice takes the squaring path.
template <AnyRing R>
Coefficients<R> multiply_coefficients(const R& ring, const Coefficients<R>& a,
                                      const Coefficients<R>& b, size_t first, size_t count,
                                      const Context& context, Progress progress = {});

/// (f * g / x^first) modulo x^count. Throws std::invalid_argument for different moduli.
template <AnyRing R>
Dense<R> dense_window(const Dense<R>& f, const Dense<R>& g, size_t first, size_t count,
                      const Context& context, Progress progress = {});

template <AnyRing R>
Dense<R> dense_product(const Dense<R>& f, const Dense<R>& g, const Context& context,
                       Progress progress = {}) {
  return dense_window(f, g, 0, SIZE_MAX, context, progress);
}

/// Estimated nanoseconds on one thread. A pure function. The shapes' bits matter only over Int64,
/// Integers and Rationals.
template <AnyRing R>
double dense_product_cost(const R& ring, Shape a, Shape b, const Context& context);

}  // namespace polymul::detail
