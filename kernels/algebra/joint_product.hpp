// Several dense polynomials over the integers, multiplied together modulo each of many primes.
#pragma once

#include "dense/integers/job.hpp"
#include "sparse/progress.hpp"

namespace polymul::detail {

/// For two or more factors. It does not apply past the limits on primes and digits.
Cost joint_cost(std::span<const Shape> factors, const Context& context);

/// For factors, none empty, to whose shapes joint_cost applies.
IntegerArray joint_product(std::span<const IntegerSpan> factors, const Context& context,
                           Progress progress);

}  // namespace polymul::detail
