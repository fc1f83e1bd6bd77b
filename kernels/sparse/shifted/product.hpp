// Sparse times dense, by vectorised shifted multiply-adds.
#pragma once

#include "base/progress.hpp"
#include "sparse/core_rings.hpp"
#include "sparse/sparse_data.hpp"

namespace polymul::detail {

/// The columns of digits that are carried from plane to plane together.
inline constexpr size_t digit_tile = 512;

/// dense * factor, where the factor's exponent e stands for (e - its least exponent) / step.
/// Neither is zero, floats are finite, and the instruction set has the ring's kernel.
template <CoreWordRing R>
Dense<R> multiply_shifted(const Dense<R>& dense, const Sparse<R>& factor, u64 step,
                          const Context& context, Progress progress);

/// The same for each of `factors` in turn, with no conversions in between.
Dense<Integers> multiply_shifted(const Dense<Integers>& dense,
                                 std::span<const Sparse<Integers>> factors, u64 step,
                                 const Context& context, Progress progress);

inline Dense<Integers> multiply_shifted(const Dense<Integers>& dense,
                                        const Sparse<Integers>& factor, u64 step,
                                        const Context& context, Progress progress) {
  return multiply_shifted(dense, {&factor, 1}, step, context, progress);
}

}  // namespace polymul::detail
