// One product of two operands, by whichever method is estimated to be fastest.
#pragma once

#include "base/progress.hpp"
#include "sparse/costs.hpp"

namespace polymul::detail {

/// What a zero between the terms of a float polynomial is. It shows where the other operand is not
/// finite, and where a dense algorithm's rounding errors would fill a gap of the product.
enum class Zeros : bool {
  numbers,  ///< As in Dense: a number, which times infinity is NaN.
  gaps,     ///< As in Sparse: no term at all.
};

/// What all the products of one call share.
struct Rules {
  const Context& context;
  Zeros zeros;
};

template <CoreRing R>
Operand<R> multiply_operands(const Operand<R>& f, const Operand<R>& g, const Rules& rules,
                             Progress progress);

/// Whether f * g is had sooner by multiplying f by g's factors one at a time. That happens where
/// many pairs of terms share an exponent, as in a polynomial of several variables packed into one.
/// Each of `factors` occurs `repeats` times in g. Neither f nor g is zero.
template <CoreRing R>
bool is_folding_faster(const Operand<R>& f, const Operand<R>& g, std::span<const Outline> factors,
                       double repeats, const Context& context);

}  // namespace polymul::detail
