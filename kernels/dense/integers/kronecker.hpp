#pragma once

#include "dense/integers/job.hpp"

namespace polymul::detail {

Cost kronecker_cost(const ProductShape& shape, const Context& context);

/// One product in GMP.
IntegerArray kronecker_product(const IntegerJob& job, const Context& context);

}  // namespace polymul::detail
