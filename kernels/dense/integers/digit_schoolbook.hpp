#pragma once

#include "dense/integers/job.hpp"

namespace polymul::detail {

/// Infinite where the shorter operand has too many digits for a column.
Cost digit_schoolbook_cost(const ProductShape& shape, const Context& context);

/// The multi-limb schoolbook on vectors of digits, for a job of finite cost.
IntegerArray digit_schoolbook_product(const IntegerJob& job, const Context& context);

}  // namespace polymul::detail
