// Sums of any number of values. Each coefficient is added up in the order of the terms, and over
// Int64 only the result needs to fit.
#pragma once

#include "sparse/sparse_data.hpp"

namespace polymul::detail {

/// f + g or f - g.
template <AnyRing R>
Sparse<R> add_terms(const Sparse<R>& f, Sign sign, const Sparse<R>& g);

template <AnyRing R>
Dense<R> sum_of(const R& ring, std::span<const Dense<R>> terms, const Context& context);

template <AnyRing R>
Sparse<R> sum_of(const R& ring, std::span<const Sparse<R>> terms, const Context& context);

}  // namespace polymul::detail
