#pragma once

#include "dense/integers/job.hpp"

namespace polymul::detail {

/// Uninitialised slots for the job's window. Where the operands' sizes swell and shrink along the
/// exponents, so do the slots.
IntegerArray slots_for_product(const IntegerJob& job);

}  // namespace polymul::detail
