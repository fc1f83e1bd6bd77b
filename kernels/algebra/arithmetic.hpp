// The inner twins of the calls in polymul/arithmetic.hpp, with sum_of from sparse/sums.hpp. They
// have the same results and errors, and report progress only to the share that they are given.
#pragma once

#include "base/progress.hpp"
#include "polymul/arithmetic.hpp"
#include "sparse/sums.hpp"

namespace polymul::detail {

template <Polynomial P>
P multiply_values(const P& f, const P& g, const Context& context, Progress progress = {});

/// multiply_values without its short cut for Dense values that are plainly dense.
template <Polynomial P>
P multiply_by_cost(const P& f, const P& g, const Context& context, Progress progress);

template <Polynomial P>
P power_of(const P& f, u64 exponent, const Context& context, Progress progress = {});

template <Polynomial P>
P product_of(const typename P::ring_type& ring, std::span<const P> factors, const Context& context,
             Progress progress = {});

template <AnyRing R>
Dense<R> product_of_roots(const R& ring, std::span<const Value<R>> roots, const Context& context,
                          Progress progress = {});

}  // namespace polymul::detail
