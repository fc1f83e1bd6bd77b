// The schoolbook with next to nothing to set up, for products of a few coefficients.
#pragma once

#include "dense/integers/job.hpp"

namespace polymul::detail {

Cost few_terms_cost(const ProductShape& shape, const Context& context);

/// Only where few_terms_cost applies.
IntegerArray few_terms_product(const IntegerJob& job, const Context& context);

}  // namespace polymul::detail
