// In-place Karatsuba, written once over any coefficients.
//
//     a = a0 + x^h a1      L = a0 b0      M = (a0 - a1)(b0 - b1)      H = a1 b1
//     b = b0 + x^h b1      a b = L + x^h (L + H - M) + x^2h H
//
//     out      | a0 - a1 | b0 - b1 |                  first
//              |         L         |        H        |   then
//     scratch  |         M         | for the recursion ...
//
// The halves are subranges of the caller's arrays, and are never copied or padded. Ops gives:
//   threshold                      the longest short operand that is left to the schoolbook, >= 1
//   schoolbook(out, a, n, b, m)    out = a b, for n >= m
//   add(out, x, size)              out += x
//   fold(out, x, half, rest)       out[0, half) = x[0, half) - x[half, half + rest)
//   recombine(out, M, half, size)  given L at 0 and `size` items of H at 2 half, makes out = a b;
//                                  out[2 half - 1] holds no value before
#pragma once

#include <algorithm>
#include <utility>

#include "base/word.hpp"

namespace polymul::detail {

/// Enough for any threshold. Let F(n) = 2n + 2 ceil(log2 n) and n >= m. A split takes 2h - 1 items
/// and recurses on lengths up to h = ceil(n / 2), and 2h - 1 + F(h) <= F(n). Cutting into pieces,
/// where n >= 2m - 1, takes m - 1 + F(m) <= F(2m - 1).
constexpr size_t karatsuba_scratch(size_t n, size_t m) {
  const size_t shorter = smaller(n, m);
  const size_t length = smaller(larger(n, m), 2 * shorter);
  return shorter < 2 ? 0 : 2 * (length + ceil_log2(length));
}

/// Where a product of lengths n >= m is split.
constexpr size_t karatsuba_half(size_t n) { return (n + 1) / 2; }

/// Whether b has no upper half, so that a is cut into pieces of length m instead.
constexpr bool is_unbalanced(size_t n, size_t m) { return m <= karatsuba_half(n); }

/// out = a b. `out` and `scratch` overlap nothing. If a and b are one array, it folds once, and all
/// three sub-products are squares again.
template <class Ops, class T>
void karatsuba_in_place(const Ops& ops, T* out, const T* a, size_t n, const T* b, size_t m,
                        T* scratch) {
  if (n < m) {
    std::swap(a, b);
    std::swap(n, m);
  }
  if (m <= ops.threshold) return ops.schoolbook(out, a, n, b, m);

  if (is_unbalanced(n, m)) {
    karatsuba_in_place(ops, out, a, m, b, m, scratch);
    for (size_t i = m; i < n; i += m) {
      std::swap_ranges(out + i, out + i + m - 1, scratch);
      karatsuba_in_place(ops, out + i, a + i, smaller(m, n - i), b, m, scratch + m - 1);
      ops.add(out + i, scratch, m - 1);
    }
    return;
  }

  const size_t half = karatsuba_half(n);
  const bool is_square = a == b && n == m;
  T* const folded_b = is_square ? out : out + half;
  T* const deeper = scratch + 2 * half - 1;
  ops.fold(out, a, half, n - half);
  if (!is_square) ops.fold(folded_b, b, half, m - half);
  karatsuba_in_place<Ops, T>(ops, scratch, out, half, folded_b, half, deeper);
  karatsuba_in_place(ops, out, a, half, b, half, deeper);
  karatsuba_in_place(ops, out + 2 * half, a + half, n - half, b + half, m - half, deeper);
  ops.recombine(out, scratch, half, n + m - 2 * half - 1);
}

}  // namespace polymul::detail
