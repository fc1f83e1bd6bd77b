// Short sums of products, lane by lane, in any scheme of the schoolbook (simd/words/blocks.hpp).
#pragma once

#include "simd/words/full_word_scheme.hpp"
#include "simd/words/modular_schemes.hpp"
#include "simd/words/plain_schemes.hpp"

namespace polymul::detail::POLYMUL_SET {

/// The most products that every scheme's registers take before they are reduced.
inline constexpr size_t lane_sum_products = 16;

template <class Scheme>
struct LaneSum {
  using Step = typename Scheme::Step;
  using Lane = typename Step::Lane;

  /// A vector of words, split by the scheme's split_column or split_row.
  using Split = Planes<Lane, Scheme::planes>;

  POLYMUL_INLINE LaneSum() {
#pragma GCC unroll 8
    for (auto& sum : sums) sum = Step::zero();
  }

  POLYMUL_INLINE void add_product(const Split& column, const Split& row) {
#pragma GCC unroll 8
    for (size_t p = 0; p < Scheme::planes; ++p) Step::add_product(sums[p], column[p], row[p]);
  }

  [[nodiscard]] POLYMUL_INLINE Vec<typename Scheme::Wide> words(const Scheme& scheme) const {
    constexpr size_t count = Scheme::planes * Step::sum_planes;
    Planes<Lane, count> planes;
#pragma GCC unroll 8
    for (size_t p = 0; p < count; ++p) {
      planes.vectors[p] = Step::plane(sums[p / Step::sum_planes], p % Step::sum_planes);
    }
    return scheme.combine(planes);
  }

  typename Step::Sum sums[Scheme::planes];
};

/// Words modulo 2^64, with a vector on both sides of each product.
struct WrappingLaneStep : PlainStep<u64> {
  POLYMUL_INLINE static void add_product(Sum& sum, Vec<u64> a, Vec<u64> b) {
    const Vec<u64> cross = multiply_low_halves(a >> 32, b) + multiply_low_halves(a, b >> 32);
    sum += multiply_low_halves(a, b) + (cross << 32);
  }
};

/// Calls run(scheme) with the cheapest scheme for the ring. It needs has_fma.
template <class Word, class Modulus, class Run>
POLYMUL_INLINE void with_lane_scheme(Modulus modulus, const Run& run) {
  if constexpr (std::is_floating_point_v<Word>) {
    run(FloatScheme<Word>{});
  } else if constexpr (std::is_same_v<Modulus, NoModulus>) {
    // AVX-512 multiplies whole words in one instruction.
    run(PlainScheme<std::conditional_t<lanes<u64> == 8, WordWrappingStep, WrappingLaneStep>>{});
  } else if constexpr (sizeof(Word) == sizeof(u32)) {
    if (ceil_log2(modulus.n) <= 30) return run(ThirtyBitScheme<Modulus>{modulus});
    run(HalvesScheme<Modulus>{modulus});
  } else {
    if (ceil_log2(modulus.n) <= 52) return run(FiftyTwoBitScheme<Modulus>{modulus});
    run(FullWordScheme<Modulus>{modulus});
  }
}

}  // namespace polymul::detail::POLYMUL_SET
