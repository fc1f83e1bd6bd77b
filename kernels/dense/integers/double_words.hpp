// The schoolbook for coefficients that are words, and sums that fit two.
#pragma once

#include "dense/integers/job.hpp"

namespace polymul::detail {

Cost double_words_cost(const ProductShape& shape, const Context& context);

/// Only where double_words_cost applies.
IntegerArray double_words_product(const IntegerJob& job, const Context& context);

}  // namespace polymul::detail
