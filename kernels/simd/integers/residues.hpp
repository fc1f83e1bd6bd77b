// To residues modulo many primes and back, as matrix products with a tile in the lanes.
//
//     reduce        residue i  =  sum over d of  digit d * (2^(w d) mod p_i)
//     reconstruct   column t   =  sum over i of  y_i * (digit t of M / p_i)  +  q * (digit t of -M)
#pragma once

#include "simd/integers/product_sums.hpp"
#include "simd/lanes/integer_lanes.hpp"
#include "simd/ntt/arithmetic.hpp"

namespace polymul::detail::POLYMUL_SET::integers {

#if defined(POLYMUL_SET_AVX512IFMA) || defined(POLYMUL_SET_SCALAR)

/// The two halves of the product of the low 52 bits of x and y.
#if defined(POLYMUL_SET_AVX512IFMA)
POLYMUL_INLINE Words low_half(Words x, u64 y) {
  return madd52_low(broadcast(u64{0}), x, broadcast(y));
}
POLYMUL_INLINE Words high_half(Words x, u64 y) {
  return madd52_high(broadcast(u64{0}), x, broadcast(y));
}
#else
POLYMUL_INLINE Words low_half(Words x, u64 y) { return x.data * y << 12 >> 12; }
POLYMUL_INLINE Words high_half(Words x, u64 y) { return high_word(wide_product(x.data << 12, y)); }
#endif

/// Two steps of Montgomery's reduction divide by this power of two.
inline constexpr unsigned residue_shift = 2 * split_bits;

/// (x - m p) / 2^52 for the m in [0, 2^52) that makes it whole. It is above x / 2^52 - p.
POLYMUL_INLINE Words montgomery_step(Words x, const PrimeConstants& prime) {
  return shift_down(x, split_bits) - high_half(low_half(x, prime.inverse), prime.p);
}

/// One step leaves a signed word, and so the second is in (-2^11 - p, 2^11). Adding 2p puts that in
/// the loose range [0, 4p).
POLYMUL_INLINE void reduce_terms(u64* out, size_t step, Terms terms, const PrimeConstants& prime) {
  SplitSums sums;
  add_products(sums, terms);
  across_tile([&](size_t v) {
    const Words once = sums.high[v] + montgomery_step(sums.low[v], prime);
    store(out + v * step, montgomery_step(once, prime) + broadcast(2 * prime.p));
  });
}

/// Row 0 gets q, and row i + 1 gets y_i, which is tight: in [0, 2p). Each y / p is taken in units
/// of 2^-44, and is short by under two of them.
inline void gather_residues(u64* rows, const ResidueTile& residues, const PrimeConstants* primes,
                            size_t count) {
  constexpr int fraction_bits = 96 - 52;
  Words sums[tile_vectors];
  across_tile([&](size_t v) { sums[v] = broadcast(u64{1} << (fraction_bits - 1)); });
  for (size_t i = 0; i < count; ++i) {
    across_tile([&](size_t v) {
      const Words y = load(residues.data + i * residues.prime_step + v * residues.vector_step);
      sums[v] += high_half(y, primes[i].scaled_reciprocal);
      store(rows + (i + 1) * tile + v * lanes<u64>, encode(y));
    });
  }
  across_tile([&](size_t v) { store(rows + v * lanes<u64>, encode(sums[v] >> fraction_bits)); });
}

#else

inline constexpr unsigned residue_shift = 0;

POLYMUL_INLINE DoubleArithmetic arithmetic_of(const PrimeConstants& prime) {
  ntt::Field<u64> field{};
  field.p = prime.p;
  field.reciprocal = prime.reciprocal;
  return DoubleArithmetic(field);
}

/// A run's high half is below 2^99 and tightens to at most p / 2 + 2^47. Its low half is at most
/// 2^47 a term, so with half a run the sum is already loose, at most 2^51, and with more it is
/// exact.
POLYMUL_INLINE void reduce_terms(u64* out, size_t step, Terms terms, const PrimeConstants& prime) {
  const DoubleArithmetic field = arithmetic_of(prime);
  const auto value_of = [&](const Run& run, size_t v) {
    return field.tighten(run.high[v] - broadcast(high_bias)) + (run.low[v] - broadcast(low_bias));
  };
  if (terms.count <= run_terms / 2) {
    Run run(terms);
    across_tile([&](size_t v) { DoubleArithmetic::put(out + v * step, value_of(run, v)); });
    return;
  }
  Doubles sums[tile_vectors];
  across_tile([&](size_t v) { sums[v] = broadcast(0.0); });
  while (terms.count != 0) {
    Run run(terms.take(smaller(terms.count, run_terms)));
    across_tile([&](size_t v) { sums[v] = field.tighten(sums[v] + value_of(run, v)); });
  }
  across_tile([&](size_t v) { DoubleArithmetic::put(out + v * step, sums[v]); });
}

/// Row 0 gets q, and row i + 1 gets y_i, centred: at most p / 2 + 1 < 2^49 - 2^29 in magnitude. The
/// sum for q stays below 2^12, so each of its terms adds an error below 2^-41.
inline void gather_residues(u64* rows, const ResidueTile& residues, const PrimeConstants* primes,
                            size_t count) {
  Doubles sums[tile_vectors];
  across_tile([&](size_t v) { sums[v] = broadcast(0.0); });
  for (size_t i = 0; i < count; ++i) {
    const DoubleArithmetic field = arithmetic_of(primes[i]);
    const Doubles reciprocal = broadcast(primes[i].reciprocal);
    const u64* const from = residues.data + i * residues.prime_step;
    across_tile([&](size_t v) {
      const Doubles y = field.tighten(DoubleArithmetic::get(from + v * residues.vector_step));
      sums[v] = fma(y, reciprocal, sums[v]);
      DoubleArithmetic::put(rows + (i + 1) * tile + v * lanes<u64>, y);
    });
  }
  across_tile([&](size_t v) {
    const Doubles rounded = (sums[v] + broadcast(low_bias)) - broadcast(low_bias);
    DoubleArithmetic::put(rows + v * lanes<u64>, rounded);
  });
}

#endif

inline void reduce(const ResidueTile& residues, const DigitRows& digits,
                   const Reduction& reduction) {
  const size_t vector_step = residues.vector_step;
  const auto row_step = static_cast<std::ptrdiff_t>(digits.stride);
  for (size_t i = 0; i < reduction.prime_count; ++i) {
    const PrimeConstants prime = reduction.primes[i];
    const u64* const weights = reduction.weights + i * reduction.weight_stride;
    u64* out = residues.data + i * residues.prime_step;
    for (size_t d = 0; d < digits.count; d += reduction.chunk_digits, out += residues.chunk_step) {
      const size_t count = smaller(reduction.chunk_digits, digits.count - d);
      reduce_terms(out, vector_step, {digits.data + d * digits.stride, row_step, weights, 1, count},
                   prime);
    }
  }
}

template <bool streams>
void copy_tiles(const ResidueTile& to, const ResidueTile& from, size_t count) {
  const size_t to_step = to.vector_step;
  const size_t from_step = from.vector_step;
  for (size_t j = 0; j < count; ++j) {
    u64* const target = to.data + j * to.chunk_step;
    const u64* const source = from.data + j * from.chunk_step;
    across_tile([&](size_t v) {
      const Words words = load(source + v * from_step);
      streams ? stream(target + v * to_step, words) : store(target + v * to_step, words);
    });
  }
}

inline void combine_rows(u64* columns, const u64* rows, const Combination& combination) {
  const size_t row_count = combination.rows;
  const unsigned digit_bits = combination.digit_bits;
  const u64* digits = combination.digits;
  SplitSums sums;
  const auto add_columns = [&](size_t count, size_t terms) __attribute__((always_inline)) {
    for (; count != 0; --count, digits += row_count, columns += tile) {
      add_products(sums, {rows, tile, digits, 1, terms});
      add_low(columns, sums);
      advance(sums, digit_bits);
    }
  };
  add_columns(combination.shared_columns, row_count);
  add_columns(combination.columns - combination.shared_columns, 1);
  add_low(columns, sums);
}

}  // namespace polymul::detail::POLYMUL_SET::integers
