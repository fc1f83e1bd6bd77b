// The rings modulo 2^(48 words) + 1 that the kernels can multiply in.
#pragma once

#include "isa/fermat_kernels.hpp"

namespace polymul::detail::fermat {

/// No wider ring rounds exactly.
inline constexpr size_t most_words = 8192;

/// A ring is so many vectors times a number with no prime factor above 7.
inline constexpr size_t step_vectors = 32;

/// The narrowest with at least `words` >= 1. Above most_words if there is none.
size_t ring_from(size_t words, Isa isa);

inline size_t leaf_cells(size_t words, Isa isa) {
  return fermat_word_digits * words / 2 / fermat_kernels(isa).lanes;
}

/// Whether the floating-point transform gives every digit of a product within 1/2, if no word of
/// its factors is above `largest_word` in magnitude.
bool rounds_exactly(size_t words, u64 largest_word, Isa isa);

/// For one word of such a product, in levels of butterflies.
double leaf_work(size_t words, Isa isa);

}  // namespace polymul::detail::fermat
