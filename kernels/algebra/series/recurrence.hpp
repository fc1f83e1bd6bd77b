// Series whose terms each follow from a convolution of the earlier ones, solved in blocks:
//
//     terms    | block 0 | block 1 | block 2 |       each block is solved in the same way, after
//                   \_______^ \_______^              one window of a product brings in the last
//
// This "relaxed" method costs a factor log n more than Newton's iteration, but holds only terms of
// the result. So integers stay as small as the result is, and floats suffer no cancellation beyond
// that of the recurrence itself.
#pragma once

#include "base/context.hpp"
#include "base/function_ref.hpp"
#include "base/rings.hpp"
#include "polymul/dense.hpp"

namespace polymul::detail {

/// Whether Newton's iteration is the better method in a ring.
template <class R>
inline constexpr bool suits_newton = !FloatRing<R> && !std::same_as<R, Integers>;

/// Term k, given a pointer to sum k. Blocks start at even k, so sum k ^ 1 may be read too.
template <AnyRing R>
using NextTerm = FunctionRef<Value<R>(size_t k, const Value<R>* sum)>;

/// The n terms g_k = next(k, &sum_k), where sum_k = start_k + the sum of kernel_j g_(k-j), j >= 1.
template <AnyRing R>
Dense<R> solve_recurrence(const Dense<R>& start, const Dense<R>& kernel, size_t n, NextTerm<R> next,
                          const Context& context);

/// Throws std::length_error if a series of n terms cannot fit in memory.
void require_series_memory(size_t n);

}  // namespace polymul::detail
