#pragma once

#include "dense/values/integer_arithmetic.hpp"

namespace polymul::detail {

/// The polynomial `values` times x^shift, to be added or subtracted.
struct Part {
  IntegerSpan values;
  size_t shift;
  Sign sign = Sign::plus;
};

/// The first `size` coefficients of the sum of the parts, which lie within them. Each slot is sized
/// by the values that meet in it.
IntegerArray add_parts(std::span<const Part> parts, size_t size, const Context& context);

}  // namespace polymul::detail
