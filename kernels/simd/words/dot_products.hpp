// The schoolbook as one scalar dot product a coefficient. It serves small products, moduli
// where there is no FMA, and floats that are not finite.
#pragma once

#include "simd/words/job.hpp"

namespace polymul::detail::POLYMUL_SET {

template <class Word, class Modulus>
struct DotSum {
  Word total = 0;

  POLYMUL_INLINE void add_product(Word a, Word b) { total += a * b; }
  POLYMUL_INLINE void double_it() { total += total; }
  [[nodiscard]] POLYMUL_INLINE Word result(Modulus /*none*/) const { return total; }
};

template <>
struct DotSum<u32, Modulus32> {
  u128 total = 0;

  POLYMUL_INLINE void add_product(u32 a, u32 b) { total += u64{a} * b; }
  POLYMUL_INLINE void double_it() { total += total; }
  [[nodiscard]] POLYMUL_INLINE u32 result(Modulus32 modulus) const {
    if (high_word(total) == 0) return modulus.reduce(low_word(total));
    u64 rest = modulus.reduce(high_word(total));
    rest = modulus.reduce(rest << 32 | low_word(total) >> 32);
    return modulus.reduce(rest << 32 | static_cast<u32>(total));
  }
};

template <>
struct DotSum<u64, Modulus64> {
  u128 total = 0;
  u64 carries = 0;

  POLYMUL_INLINE void add_product(u64 a, u64 b) {
    carries += static_cast<u64>(__builtin_add_overflow(total, wide_product(a, b), &total));
  }
  POLYMUL_INLINE void double_it() {
    carries = carries << 1 | high_word(total) >> 63;
    total <<= 1;
  }
  [[nodiscard]] POLYMUL_INLINE u64 result(Modulus64 modulus) const {
    u64 high = high_word(total);
    if (carries != 0 || high >= modulus.n) high = modulus.reduce(modulus.reduce(carries), high);
    return modulus.reduce(high, low_word(total));
  }
};

template <class Word, class Modulus>
[[gnu::noinline]] void schoolbook_by_dot_products(const SchoolbookJob<Word>& job, Modulus modulus) {
  const auto [out, first, count, a, n, b, m] = job;
  const bool is_square = a == b && n == m;
  for (size_t k = first; k < first + count; ++k) {
    DotSum<Word, Modulus> sum;
    const size_t end = is_square ? (k + 1) / 2 : smaller(m, k + 1);
    for (size_t j = excess(k, n - 1); j < end; ++j) sum.add_product(a[k - j], b[j]);
    if (is_square) {
      sum.double_it();
      if (k % 2 == 0) sum.add_product(a[k / 2], a[k / 2]);
    }
    out[k - first] = sum.result(modulus);
  }
}

}  // namespace polymul::detail::POLYMUL_SET
