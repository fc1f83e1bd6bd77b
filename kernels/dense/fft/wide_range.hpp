// Products whose coefficients span too many magnitudes for one transform.
//
//   few terms left?   sum them                                          direct.hpp
//   many zeros?       find the outputs that are exactly zero            direct.hpp
//   concave?          transform under a series of tilts                 tilt.hpp
//   else              write an operand as p + q, by position at a valley or by magnitude, and recur
//
// Each step settles outputs to the bound in certificate.hpp. No coefficient is in both p and q, so
// the weights of the two products add up to that of the whole, and the bound carries over.
#pragma once

#include "base/context.hpp"
#include "dense/fft/pending.hpp"

namespace polymul::detail::fft {

/// The operands are finite. The flags are used up. A branch that has cost as much as summing its
/// terms would have sums the rest of them.
void add_wide_product(const Pending& pending, const Context& context);

}  // namespace polymul::detail::fft
