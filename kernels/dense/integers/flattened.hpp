#pragma once

#include "dense/integers/job.hpp"

namespace polymul::detail {

Cost flattened_cost(const ProductShape& shape, const Context& context);

/// For few and very wide coefficients: one long product of their chunks.
IntegerArray flattened_product(const IntegerJob& job, const Context& context);

}  // namespace polymul::detail
