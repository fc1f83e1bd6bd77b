#pragma once

#include "dense/integers/job.hpp"
#include "dense/values/integer_arithmetic.hpp"

namespace polymul::detail {

/// How many coefficients of an operand are not zero, and their limbs in all.
struct Census {
  double terms = 0;
  double limbs = 0;
};

Census census_of(const IntegerSpan& values);

Cost termwise_cost(const ProductShape& shape, Census a, Census b);

/// For operands with no zeros, whose coefficients are all as wide as the shape allows.
Cost termwise_cost(const ProductShape& shape, const Context& context);

/// The schoolbook, one GMP product a pair. It skips the zeros of one operand, and its time and
/// memory follow each coefficient's own size.
IntegerArray termwise_product(const IntegerJob& job, const Context& context);

/// sum += a * b, or sum -= a * b. `scratch` holds a.size + b.size limbs.
void add_product(Slot sum, Sign sign, IntegerView a, IntegerView b, u64* scratch);

}  // namespace polymul::detail
