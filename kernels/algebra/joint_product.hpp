// Several dense polynomials over the integers, multiplied together modulo each of many primes.
#pragma once

#include "base/progress.hpp"
#include "dense/integers/job.hpp"

namespace polymul::detail {

/// Estimated nanoseconds for two or more factors; infinite past the limits on primes and digits.
double joint_time(std::span<const Shape> factors, const Context& context);

/// `context`, but serial if the product is too short to gain from threads.
Context joint_context(std::span<const Shape> factors, const Context& context);

/// For factors, none empty, whose joint_time is finite.
IntegerArray joint_product(std::span<const IntegerSpan> factors, const Context& context,
                           Progress progress);

}  // namespace polymul::detail
