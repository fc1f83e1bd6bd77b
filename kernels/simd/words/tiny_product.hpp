// Products that are over before vectors are set up. The shortest have no loops at all.
#pragma once

#include "simd/words/dot_products.hpp"

namespace polymul::detail::POLYMUL_SET {

template <size_t n, size_t m, class Word, class Modulus>
[[gnu::noinline]] void unrolled_product(Word* __restrict out, const Word* a, const Word* b,
                                        Modulus modulus) {
#pragma GCC unroll 8
  for (size_t k = 0; k < n + m - 1; ++k) {
    DotSum<Word, Modulus> sum;
#pragma GCC unroll 4
    for (size_t j = 0; j < m; ++j) {
      if (j <= k && k - j < n) sum.add_product(a[k - j], b[j]);
    }
    out[k] = sum.result(modulus);
  }
}

/// For a whole product that is no shorter than n by m, nor longer than unrolled_length.
template <size_t n, size_t m, class Word, class Modulus>
POLYMUL_INLINE void unrolled_product_from(const SchoolbookJob<Word>& job, Modulus modulus) {
  if constexpr (n < unrolled_length && m == 1) {
    if (job.n > n) return unrolled_product_from<n + 1, m>(job, modulus);
  }
  if constexpr (m < n) {
    if (job.m > m) return unrolled_product_from<n, m + 1>(job, modulus);
  }
  unrolled_product<n, m>(job.out, job.a, job.b, modulus);
}

template <class Word, class Modulus>
void tiny_schoolbook(const SchoolbookJob<Word>& job, Modulus modulus) {
  if (job.n <= unrolled_length && job.count == job.n + job.m - 1)
    return unrolled_product_from<1, 1>(job, modulus);
  schoolbook_by_dot_products(job, modulus);
}

}  // namespace polymul::detail::POLYMUL_SET
