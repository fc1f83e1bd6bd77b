#pragma once

#include "dense/integers/job.hpp"

namespace polymul::detail {

Cost integer_karatsuba_cost(const ProductShape& shape, const Context& context);

/// Karatsuba over the digit schoolbook or over GMP's products, whichever is the faster.
IntegerArray integer_karatsuba_product(const IntegerJob& job, const Context& context);

}  // namespace polymul::detail
