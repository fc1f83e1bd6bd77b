// The arguments of the schoolbook kernels.
#pragma once

#include "base/word.hpp"

namespace polymul::detail {

/// out[i] = coefficient first + i of a * b, for i < count.
/// n >= m >= 1, and the window is not empty and lies inside the product.
template <class Word>
struct SchoolbookJob {
  Word* out;
  size_t first;
  size_t count;
  const Word* a;
  size_t n;
  const Word* b;
  size_t m;
};

/// Stands for the modulus of a ring that has none.
struct NoModulus {};

/// Whole products of operands up to this length have kernels of their own.
inline constexpr size_t short_length = 16;

/// Those up to this length are unrolled in the tiny schoolbook.
inline constexpr size_t unrolled_length = 4;

/// Int64 products whose every partial sum is below 2^small_sum_bits are exact in doubles.
inline constexpr unsigned small_sum_bits = 50;

}  // namespace polymul::detail
