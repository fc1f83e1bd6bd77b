// The product of many operands, by a planned tree.
#pragma once

#include <vector>

#include "algebra/forecast.hpp"
#include "sparse/multiply.hpp"

namespace polymul::detail {

/// 1 if there are no factors. A partial product is freed as soon as it has been used.
template <CoreRing R>
Operand<R> multiply_all(const R& ring, std::vector<Operand<R>> factors, Target target,
                        const Rules& rules, Progress progress);

/// value * x^exponent.
template <CoreRing R>
Operand<R> monomial(const R& ring, const Value<R>& value, u64 exponent) {
  return Operand<R>(
      make_sparse(ring, Buffer<u64>({&exponent, 1}), make_coefficients(ring, {&value, 1})));
}

}  // namespace polymul::detail
