// The schoolbook on digits of nearly a word, for a few coefficients of a few limbs.
#pragma once

#include "dense/integers/job.hpp"

namespace polymul::detail {

Cost word_digits_cost(const ProductShape& shape, const Context& context);

/// Only where word_digits_cost applies.
IntegerArray word_digits_product(const IntegerJob& job, const Context& context);

}  // namespace polymul::detail
