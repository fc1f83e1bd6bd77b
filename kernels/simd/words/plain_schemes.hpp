// Block schemes with one plane and no reduction. simd/words/blocks.hpp gives the interface.
#pragma once

#include <type_traits>

#include "simd/words/doubles.hpp"
#include "simd/words/planes.hpp"
#include "simd/words/steps.hpp"
#include "simd/words/words.hpp"

namespace polymul::detail::POLYMUL_SET {

template <class StepType, class WideType = typename StepType::Lane>
struct PlainScheme {
  using Step = StepType;
  using Wide = WideType;
  static constexpr size_t planes = 1;
  static constexpr size_t most_columns = 4096 / sizeof(Wide);
  static constexpr size_t most_rows = most_columns;

  LaneRing<Wide, NoModulus> ring{NoModulus{}};

  POLYMUL_INLINE static Planes<Wide, 1> split_column(Vec<Wide> words) { return {words}; }
  POLYMUL_INLINE static Planes<Wide, 1> split_row(Vec<Wide> words) { return {words}; }
  POLYMUL_INLINE static Vec<Wide> combine(Planes<Wide, 1> sums) { return sums[0]; }
};

template <class T>
using FloatScheme = PlainScheme<FmaStep<T>>;

using WrappingScheme =
    PlainScheme<std::conditional_t<lanes<u64> == 1, WordWrappingStep, SplitWrappingStep>>;

/// Signed words, all of them and all their partial sums below 2^small_sum_bits in magnitude.
struct SmallSignedScheme : PlainScheme<FmaStep<double>, u64> {
  POLYMUL_INLINE static Planes<double, 1> split_column(Vec<u64> words) {
    return {signed_to_double(words)};
  }
  POLYMUL_INLINE static Planes<double, 1> split_row(Vec<u64> words) { return split_column(words); }
  POLYMUL_INLINE static Vec<u64> combine(Planes<double, 1> sums) { return to_signed_word(sums[0]); }
};

}  // namespace polymul::detail::POLYMUL_SET
