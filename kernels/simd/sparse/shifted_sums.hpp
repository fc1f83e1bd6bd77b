// Sparse times dense on words. A block of the output stays in registers while the terms that reach
// it each add a shifted copy of the dense operand:
//
//   c0 *  | b0 b1 b2 b3 b4 b5 b6 |
//   c1 *           | b0 b1 b2 b3 b4 b5 b6 |
//   c2 *                                       | b0 b1 b2 b3 b4 b5 b6 |
//                     [ block ]
#pragma once

#include "simd/sparse/jobs.hpp"
#include "simd/sparse/lane_sum.hpp"

namespace polymul::detail::POLYMUL_SET {

template <class Scheme, class Word>
[[gnu::noinline]] void shifted_sums_by(const ShiftedJob<Word>& job, const Scheme& scheme) {
  using Sum = LaneSum<Scheme>;
  using Wide = typename Scheme::Wide;
  constexpr size_t registers = sizeof(Sum) / sizeof(Vec<Wide>);
  constexpr size_t vectors = registers == 1 ? 8 : registers == 2 ? 4 : registers <= 4 ? 2 : 1;
  constexpr size_t block = vectors * lanes<Wide>;
  static_assert(shifted_block % block == 0);

  const auto [out, begin, end, from, size, taps, tap_count] = job;
  size_t first = 0;
  size_t last = 0;
  for (size_t k = begin; k < end; k += block) {
    while (last < tap_count && taps[last].shift < k + block) ++last;
    while (first < last && taps[first].shift + size <= k) ++first;
    size_t tap = first;
    do {
      const bool is_first_round = tap == first;
      Sum sums[vectors];
      for (const size_t stop = smaller(last, tap + lane_sum_products); tap < stop; ++tap) {
        const auto row = scheme.split_row(broadcast(Wide{taps[tap].factor}));
        const Word* words = from + k - taps[tap].shift;
#pragma GCC unroll 8
        for (size_t v = 0; v < vectors; ++v) {
          const auto column =
              scheme.split_column(load_words<Wide>(words + v * lanes<Wide>, Full{}));
          sums[v].add_product(column, row);
        }
      }
#pragma GCC unroll 8
      for (size_t v = 0; v < vectors; ++v) {
        Word* to = out + k + v * lanes<Wide>;
        Vec<Wide> total = sums[v].words(scheme);
        if (!is_first_round) total = scheme.ring.add(load_words<Wide>(to, Full{}), total);
        store_words(to, total, Full{});
      }
    } while (tap < last);
  }
}

template <class Word, class Modulus>
void shifted_sums(const ShiftedJob<Word>& job, Modulus modulus) {
  with_lane_scheme<Word>(modulus, [&](const auto& scheme) { shifted_sums_by(job, scheme); });
}

}  // namespace polymul::detail::POLYMUL_SET
