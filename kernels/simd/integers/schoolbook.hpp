// The schoolbook in two dimensions: exponents across the lanes, digits down the rows.
//
//     column s  =  sum over e and j of   a[s - e][k - j ...]  *  b[e][j]
//                                        a sliding tile          broadcast
#pragma once

#include "simd/integers/digits.hpp"

namespace polymul::detail::POLYMUL_SET::integers {

/// Adds to column `s` the products with rows first ... first + count - 1 of b. The inner loop takes
/// the longer of the two dimensions.
POLYMUL_INLINE void add_rows(SplitSums& sums, const DigitProduct& product, size_t s, size_t first,
                             size_t count) {
  const auto a_stride = static_cast<std::ptrdiff_t>(product.a.stride);
  const auto b_stride = static_cast<std::ptrdiff_t>(product.b.stride);
  const u64* a = product.a.data + (s - first) * product.a.stride;
  const u64* b = product.b.data + first * product.b.stride;
  const Terms exponents{a, -1, b, 1, product.terms};
  const Terms digits{a, -a_stride, b, b_stride, count};
  const Terms& outer = count > product.terms ? exponents : digits;
  Terms inner = count > product.terms ? digits : exponents;
  for (size_t i = 0; i < outer.count; ++i) {
    inner.rows = a + static_cast<std::ptrdiff_t>(i) * outer.row_step;
    inner.factors = b + static_cast<std::ptrdiff_t>(i) * outer.factor_step;
    add_products(sums, inner);
  }
}

inline void multiply_digits(u64* columns, const DigitProduct& product) {
  fill_row(columns, 0);
  for (size_t s = 0; s + 1 < product.a.count + product.b.count; ++s) {
    const size_t first = excess(s + 1, product.a.count);
    const size_t count = smaller(s + 1, product.b.count) - first;
    SplitSums sums;
    if (product.is_square) {
      add_rows(sums, product, s, first, count / 2);
      across_tile([&](size_t v) {
        sums.low[v] += sums.low[v];
        sums.high[v] += sums.high[v];
      });
      add_rows(sums, product, s, first + count / 2, count % 2);
    } else {
      add_rows(sums, product, s, first, count);
    }
    add_low(columns + s * tile, sums);
    advance(sums, product.digit_bits);
    across_tile([&](size_t v) { store(columns + (s + 1) * tile + v * lanes<u64>, sums.low[v]); });
  }
}

}  // namespace polymul::detail::POLYMUL_SET::integers
