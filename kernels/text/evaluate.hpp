// An expression's value as a polynomial, or as a power series.
#pragma once

#include "text/expression.hpp"

namespace polymul::detail {

/// Progress is that of the outermost operation.
template <AnyRing R>
Sparse<R> evaluate(const R& ring, const Expression& expression, const Source& source,
                   const Options& options);

template <AnyRing R>
Dense<R> evaluate_series(const R& ring, const Expression& expression, const Source& source,
                         size_t n, const Options& options);

/// Fails unless the text states no modulus, or `ring_modulus`, which is 0 if the ring has none.
void require_modulus(const Notes& notes, u64 ring_modulus, const Source& source);

}  // namespace polymul::detail
