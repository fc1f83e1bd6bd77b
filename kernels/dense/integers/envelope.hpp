#pragma once

#include "dense/integers/job.hpp"

namespace polymul::detail {

/// Writes a bound for each coefficient of the product of the operands, none of which is empty: its
/// magnitude is below 2^bits[k].
void bound_product(size_t* bits, std::span<const IntegerSpan> operands);

/// Uninitialised slots for the job's window. Where the operands' sizes swell and shrink along the
/// exponents, so do the slots.
IntegerArray slots_for_product(const IntegerJob& job);

}  // namespace polymul::detail
