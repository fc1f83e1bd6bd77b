// Schönhage and Strassen's product, for coefficients of thousands of bits.
#pragma once

#include "dense/integers/fermat/plan.hpp"

namespace polymul::detail {

Cost fermat_cost(const ProductShape& shape, const Context& context);

/// The plan is exact, and holds the job.
IntegerArray fermat_product(const IntegerJob& job, const fermat::Plan& plan,
                            const Context& context);

IntegerArray fermat_product(const IntegerJob& job, const Context& context);

}  // namespace polymul::detail
