// Sparse times sparse, pair by pair.
#pragma once

#include "base/progress.hpp"
#include "sparse/core_rings.hpp"
#include "sparse/sparse_data.hpp"

namespace polymul::detail {

/// The widest fixed accumulator for integers, in limbs.
inline constexpr size_t widest_fixed_sum = 4;

/// f * g, of about `expected_terms`. Neither is zero, and their degrees add up within 2^64 - 1.
/// Time: O(pairs of terms). Memory: O(result + operands).
template <CoreRing R>
Sparse<R> multiply_terms(const Sparse<R>& f, const Sparse<R>& g, double expected_terms,
                         const Context& context, Progress progress);

}  // namespace polymul::detail
