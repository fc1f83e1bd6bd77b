// The choice between the schoolbook and Karatsuba: a pure function of shape and thresholds.
#pragma once

#include "base/context.hpp"
#include "dense/words/karatsuba.hpp"
#include "simd/words/job.hpp"

namespace polymul::detail {

/// How many of the n m terms of the product fall in the job's window.
template <class Word>
double schoolbook_multiplications(const SchoolbookJob<Word>& job) {
  const auto triangle = [](size_t side) {
    return static_cast<double>(side) * static_cast<double>(side + 1) / 2;
  };
  const auto terms_below = [&](size_t k) {
    return triangle(k) - triangle(excess(k, job.n)) - triangle(excess(k, job.m));
  };
  return terms_below(job.first + job.count) - terms_below(job.first);
}

/// About how many multiplications Karatsuba does for lengths n >= m.
inline double karatsuba_multiplications(size_t n, size_t m, size_t threshold) {
  double count = static_cast<double>(n) * static_cast<double>(m);
  for (; m > threshold; m = karatsuba_half(m)) count *= 0.75;
  return count;
}

/// A long operand is cut into pieces, each with ragged ends, so the schoolbook stays ahead longer.
constexpr size_t threshold_for_shape(size_t threshold, size_t n, size_t m) {
  return n >= 4 * m ? threshold + threshold / 3 : threshold;
}

/// Resolves Algorithm::automatic. `handicap` is the time of one of Karatsuba's multiplications over
/// that of one of the schoolbook's.
template <class Word>
inline bool runs_karatsuba(const SchoolbookJob<Word>& job, size_t threshold, Algorithm algorithm,
                           double handicap = 1) {
  if (algorithm != Algorithm::automatic) return algorithm == Algorithm::karatsuba;
  return job.m > threshold && handicap * karatsuba_multiplications(job.n, job.m, threshold) <
                                  schoolbook_multiplications(job);
}

}  // namespace polymul::detail
