// The product of several polynomials modulo one wide prime.
#pragma once

#include <span>

#include "dense/ntt/transform.hpp"

namespace polymul::detail::ntt {

/// The shape of the product of two or more polynomials of these sizes, none of which is zero.
Shape many_shape(std::span<const size_t> sizes, const Context& context);

/// The time of multiply_many, in the units of transform_cost.
double many_cost(std::span<const size_t> sizes, const Context& context);

/// The factors are lazy residues, each at the next multiple of `alignment` in `row`. x has room for
/// many_shape().size words, and receives their product divided by the result.
u64 multiply_many(const Transform<u64>& transform, u64* x, const u64* row,
                  std::span<const size_t> sizes, size_t alignment, const Context& context);

}  // namespace polymul::detail::ntt
