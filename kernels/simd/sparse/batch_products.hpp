// The lowest levels of a product tree, where one product is too short to fill a vector. Each lane
// multiplies its own run of factors, so a vector holds one coefficient of several polynomials:
//
//   lane 0   f0 f1 f2 f3   ->   f0 f1, f2 f3   ->   f0 f1 f2 f3
//   lane 1   f4 f5 f6 f7   ->   f4 f5, f6 f7   ->   f4 f5 f6 f7
#pragma once

#include "simd/sparse/jobs.hpp"
#include "simd/sparse/lane_sum.hpp"

namespace polymul::detail::POLYMUL_SET {

/// out = a * b in each lane, for `size` coefficients each. `out` may overlap them.
template <class Scheme, class Wide>
POLYMUL_INLINE void multiply_lanes(const Scheme& scheme, Wide* out, const Wide* a, const Wide* b,
                                   size_t size) {
  using Sum = LaneSum<Scheme>;
  constexpr size_t width = lanes<Wide>;
  typename Sum::Split columns[most_batch_degree / 2 + 1];
  typename Sum::Split rows[most_batch_degree / 2 + 1];
  for (size_t i = 0; i < size; ++i) {
    columns[i] = scheme.split_column(load(a + i * width));
    rows[i] = scheme.split_row(load(b + i * width));
  }
  for (size_t k = 0; k < 2 * size - 1; ++k) {
    size_t i = excess(k + 1, size);
    const size_t end = smaller(k + 1, size);
    const auto next_round = [&]() POLYMUL_INLINE_LAMBDA {
      Sum sum;
      for (const size_t stop = smaller(end, i + lane_sum_products); i < stop; ++i) {
        sum.add_product(columns[i], rows[k - i]);
      }
      return sum.words(scheme);
    };
    Vec<Wide> total = next_round();
    while (i < end) total = scheme.ring.add(total, next_round());
    store(out + k * width, total);
  }
}

template <class Scheme, class Word>
[[gnu::noinline]] void batch_products_by(const BatchJob<Word>& job, const Scheme& scheme) {
  using Wide = typename Scheme::Wide;
  constexpr size_t width = lanes<Wide>;
  alignas(64) Wide words[2 * most_batch_degree * width];
  size_t size = job.degree + 1;
  size_t count = size_t{1} << job.levels;
  for (size_t lane = 0; lane < width; ++lane) {
    const Word* from = job.factors + lane * count * size;
    for (size_t i = 0; i < count * size; ++i) words[i * width + lane] = from[i];
  }
  for (; count > 1; count /= 2, size = 2 * size - 1) {
    for (size_t i = 0; i < count / 2; ++i) {
      const Wide* pair = words + 2 * i * size * width;
      multiply_lanes(scheme, words + i * (2 * size - 1) * width, pair, pair + size * width, size);
    }
  }
  for (size_t lane = 0; lane < width; ++lane) {
    Word* to = job.out + lane * size;
    for (size_t i = 0; i < size; ++i) to[i] = static_cast<Word>(words[i * width + lane]);
  }
}

template <class Word, class Modulus>
void batch_products(const BatchJob<Word>& job, Modulus modulus) {
  with_lane_scheme<Word>(modulus, [&](const auto& scheme) { batch_products_by(job, scheme); });
}

}  // namespace polymul::detail::POLYMUL_SET
