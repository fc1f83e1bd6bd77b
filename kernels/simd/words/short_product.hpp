// Whole products of short operands. Both are padded to the same number of vectors, so every loop
// has a fixed length and a plane's sums never leave the registers. It takes the schemes of
// simd/words/blocks.hpp.
#pragma once

#include "simd/words/planes.hpp"
#include "simd/words/words.hpp"

namespace polymul::detail::POLYMUL_SET {

/// Splits x into planes of `vectors` vectors, padded with zeros.
template <size_t vectors, class Scheme, class Word, class Split>
POLYMUL_INLINE void split_short(const Scheme& scheme, const Word* x, size_t size,
                                const Split& split) {
  using Wide = typename Scheme::Wide;
#pragma GCC unroll 4
  for (size_t i = 0; i < vectors * lanes<Wide>; i += lanes<Wide>) {
    Vec<Wide> words = broadcast(Wide{0});
    if (i + lanes<Wide> <= size) [[likely]] {
      words = load_words<Wide>(x + i, Full{});
    } else if (i < size) {
      words = load_words<Wide>(x + i, size - i);
    }
    split(i, scheme.ring.reduce(words));
  }
}

/// sums = columns * rows. `columns` has a vector of zeros on either side.
template <class Step, size_t vectors, class Lane>
POLYMUL_INLINE void multiply_short_plane(Lane (*sums)[2 * vectors * lanes<Lane>],
                                         const Lane* columns, const Lane* rows) {
  constexpr size_t group = lanes<Lane>;
  typename Step::Sum held[2 * vectors];
#pragma GCC unroll 8
  for (auto& sum : held) sum = Step::zero();
#pragma GCC unroll 1
  for (size_t r = 0; r < group; ++r) {
    Vec<Lane> shifted[vectors + 1];
#pragma GCC unroll 8
    for (size_t c = 0; c <= vectors; ++c) shifted[c] = load_once(columns + c * group - r);
#pragma GCC unroll 4
    for (size_t g = 0; g < vectors; ++g) {
      const auto factor = Step::factor(rows[g * group + r]);
#pragma GCC unroll 8
      for (size_t c = 0; c <= vectors; ++c) Step::add_product(held[g + c], shifted[c], factor);
    }
  }
#pragma GCC unroll 8
  for (size_t k = 0; k < 2 * vectors; ++k) {
#pragma GCC unroll 2
    for (size_t p = 0; p < Step::sum_planes; ++p) {
      store(sums[p] + k * group, Step::plane(held[k], p));
    }
  }
}

template <size_t vectors, class Scheme, class Word, class... Modulus>
[[gnu::noinline]] void short_product(const SchoolbookJob<Word>& job, Modulus... modulus) {
  using Step = typename Scheme::Step;
  using Lane = typename Step::Lane;
  using Wide = typename Scheme::Wide;
  constexpr size_t group = lanes<Lane>;
  constexpr size_t planes = Scheme::planes;
  constexpr size_t sum_planes = planes * Step::sum_planes;
  alignas(64) Lane columns[planes][(vectors + 2) * group];
  alignas(64) Lane rows[planes][vectors * group];
  alignas(64) Lane sums[sum_planes][2 * vectors * group];
  const Scheme scheme{modulus...};

  store_planes(columns, 0, Planes<Lane, planes>::zeros());
  store_planes(columns, (vectors + 1) * group, Planes<Lane, planes>::zeros());
  split_short<vectors>(scheme, job.a, job.n, [&](size_t i, Vec<Wide> words) POLYMUL_INLINE_LAMBDA {
    store_planes(columns, group + i, scheme.split_column(words));
  });
  split_short<vectors>(scheme, job.b, job.m, [&](size_t j, Vec<Wide> words) POLYMUL_INLINE_LAMBDA {
    store_planes(rows, j, scheme.split_row(words));
  });
#pragma GCC unroll 1
  for (size_t p = 0; p < planes; ++p) {
    multiply_short_plane<Step, vectors>(sums + p * Step::sum_planes, columns[p] + group, rows[p]);
  }
  Word* const out = job.out;
  for_each_vector<Wide>(0, job.count, [&](size_t k, auto count) POLYMUL_INLINE_LAMBDA {
    store_words(out + k, scheme.combine(load_planes(sums, k)), count);
  });
}

/// Whether short_product_of_any_length takes the job.
template <class Scheme, class Word>
POLYMUL_INLINE bool is_short_product(const SchoolbookJob<Word>& job) {
  return job.n <= smaller(short_length, 4 * lanes<typename Scheme::Wide>) &&
         job.count == job.n + job.m - 1;
}

template <class Scheme, size_t vectors = 1, class Word, class... Modulus>
POLYMUL_INLINE void short_product_of_any_length(const SchoolbookJob<Word>& job,
                                                Modulus... modulus) {
  constexpr size_t length = vectors * lanes<typename Scheme::Wide>;
  if constexpr (vectors < 4 && length < short_length) {
    if (job.n > length) return short_product_of_any_length<Scheme, 2 * vectors>(job, modulus...);
  }
  short_product<vectors, Scheme>(job, modulus...);
}

}  // namespace polymul::detail::POLYMUL_SET
