// Products in which a few coefficients are much wider than the rest.
#pragma once

#include "dense/integers/job.hpp"

namespace polymul::detail {

/// Whether its coefficients are on average so much narrower than the widest that a split may pay.
bool is_uneven(const IntegerSpan& values);

/// Sets apart the coefficients of job.a that are wider than `width` limbs, or of job.b if `swaps`.
struct Split {
  bool swaps = false;
  size_t width = 0;
  Cost cost;
};

/// The cheapest split of either operand. It does not apply if there is none.
Split plan_split(const IntegerJob& job, const Context& context);

IntegerArray split_product(const IntegerJob& job, const Split& split, const Context& context);

}  // namespace polymul::detail
