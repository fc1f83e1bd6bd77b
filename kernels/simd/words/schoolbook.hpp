// The schoolbook kernel of each ring: the choice of a scheme.
#pragma once

#include "simd/words/blocks.hpp"
#include "simd/words/dot_products.hpp"
#include "simd/words/float_interior.hpp"
#include "simd/words/full_word_scheme.hpp"
#include "simd/words/linear.hpp"
#include "simd/words/modular_schemes.hpp"
#include "simd/words/plain_schemes.hpp"
#include "simd/words/short_product.hpp"

namespace polymul::detail::POLYMUL_SET {

template <class Scheme, class Word, class... Modulus>
POLYMUL_INLINE void run_scheme(const SchoolbookJob<Word>& job, Modulus... modulus) {
  if (is_short_product<Scheme>(job)) return short_product_of_any_length<Scheme>(job, modulus...);
  schoolbook_by_blocks<Scheme>(job, modulus...);
}

/// Blocks pad a with zeros, and short products pad b too. A NaN or an infinity in the other operand
/// would spread by them.
template <class T>
POLYMUL_INLINE void padded_float_schoolbook(const SchoolbookJob<T>& job) {
  const bool pads_b = is_short_product<FloatScheme<T>>(job);
  if (all_finite(job.b, job.m) && (!pads_b || all_finite(job.a, job.n))) {
    run_scheme<FloatScheme<T>>(job);
  } else {
    schoolbook_by_dot_products(job, NoModulus{});
  }
}

/// The window in three parts: [interior, interior_end), and the edges on either side.
template <class T>
[[gnu::noinline]] void long_float_schoolbook(const SchoolbookJob<T>& job, size_t interior,
                                             size_t interior_end) {
  const auto out_at = [&](size_t k) { return job.out + (k - job.first); };
  const auto run_edge = [&](size_t from, size_t to) {
    if (from < to)
      padded_float_schoolbook<T>({out_at(from), from, to - from, job.a, job.n, job.b, job.m});
  };
  run_edge(job.first, interior);
  FloatInterior<T>::run(out_at(interior), interior_end - interior, job.a + interior, job.b, job.m);
  run_edge(interior_end, job.first + job.count);
}

template <class T>
void float_schoolbook(const SchoolbookJob<T>& job, NoModulus /*none*/) {
  const size_t interior = larger(job.first, job.m - 1);
  const size_t interior_end = smaller(job.first + job.count, job.n);
  if (interior_end >= interior + larger(2 * FloatInterior<T>::tile, job.count / 2)) {
    return long_float_schoolbook(job, interior, interior_end);
  }
  padded_float_schoolbook(job);
}

inline void wrapping_schoolbook(const SchoolbookJob<u64>& job, NoModulus /*none*/) {
  run_scheme<WrappingScheme>(job);
}

inline void small_signed_schoolbook(const SchoolbookJob<u64>& job, NoModulus /*none*/) {
  run_scheme<std::conditional_t<has_fma, SmallSignedScheme, WrappingScheme>>(job);
}

template <class Word, class Modulus>
void modular_schoolbook(const SchoolbookJob<Word>& job, Modulus modulus) {
  if constexpr (!has_fma) {
    schoolbook_by_dot_products(job, modulus);
  } else {
    const unsigned bits = ceil_log2(modulus.n);
    if (bits <= 30) return run_scheme<ThirtyBitScheme<Modulus>>(job, modulus);
    if constexpr (!has_ifma) {
      if (bits <= 32) return run_scheme<HalvesScheme<Modulus>>(job, modulus);
    }
    if constexpr (sizeof(Word) == 8) {
      if (bits > 52) return run_scheme<FullWordScheme<Modulus>>(job, modulus);
    }
    if constexpr (has_ifma || sizeof(Word) == 8)
      run_scheme<FiftyTwoBitScheme<Modulus>>(job, modulus);
  }
}

}  // namespace polymul::detail::POLYMUL_SET
