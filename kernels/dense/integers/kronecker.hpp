#pragma once

#include "dense/integers/job.hpp"

namespace polymul::detail {

Cost kronecker_cost(const ProductShape& shape, const Context& context);

/// One product in GMP.
IntegerArray kronecker_product(const IntegerJob& job, const Context& context);

Cost kronecker_fft_cost(const ProductShape& shape, const Context& context);

/// The same product by fermat/lone_product.hpp, for a job of finite cost.
IntegerArray kronecker_fft_product(const IntegerJob& job, const Context& context);

}  // namespace polymul::detail
