// Products of polynomials over the integers: the choice of method.
#pragma once

#include "dense/integers/job.hpp"

namespace polymul::detail {

/// Coefficients first ... first + count - 1 of a * b by the context's algorithm, sealed. Any sizes;
/// those past the end of the product are zero. Passing one span twice takes the squaring path.
IntegerArray multiply_integers(const IntegerSpan& a, const IntegerSpan& b, size_t first,
                               size_t count, const Context& context, Progress progress = {});

/// All of a * b; empty if an operand is.
inline IntegerArray multiply_integers(const IntegerSpan& a, const IntegerSpan& b,
                                      const Context& context) {
  return multiply_integers(a, b, 0, a.size == 0 || b.size == 0 ? 0 : a.size + b.size - 1, context);
}

/// What multiply_integers takes for coefficients of even size. A pure function.
Cost integer_product_cost(const ProductShape& shape, const Context& context);

}  // namespace polymul::detail
