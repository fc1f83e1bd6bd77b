#pragma once

#include "dense/integers/job.hpp"

namespace polymul::detail {

/// A b such that no coefficient of the product exceeds 1.01 * 2^b in magnitude. It is below the
/// shape's own bound where most coefficients are well below the largest. For operands of under 200
/// bits each.
size_t bits_by_norms(const IntegerJob& job, const Context& context);

}  // namespace polymul::detail
