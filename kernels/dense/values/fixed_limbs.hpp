// Two's complement integers of so few limbs that a call of GMP would cost more than the arithmetic.
#pragma once

#include <array>

#include "base/word.hpp"

namespace polymul::detail {

template <size_t count>
using Limbs = std::array<u64, count>;

/// sum += x * y, modulo 2^(64 count).
template <size_t count>
POLYMUL_INLINE void add_wrapped_product(Limbs<count>& sum, const Limbs<count>& x,
                                        const Limbs<count>& y) {
  for (size_t i = 0; i < count; ++i) {
    u128 carried = 0;
    for (size_t j = 0; i + j < count; ++j) {
      carried = wide_product(x[i], y[j]) + sum[i + j] + high_word(carried);
      sum[i + j] = low_word(carried);
    }
  }
}

}  // namespace polymul::detail
