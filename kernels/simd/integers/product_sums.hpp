// Exact sums of products of digits, a tile at a time. Each product is split at bit split_bits, and
// the two halves are summed apart, so that no carry is needed until the end.
//
//     IFMA      low += a b mod 2^52       high += a b div 2^52
//     doubles   next = fma(a, b, high)    low += fma(a, b, high - next)    high = next
//     scalar    one 128-bit sum
//
// Of a row and its factor, one holds digits. The other may hold residues instead: centred ones in
// doubles, and any below 2^51 in magnitude otherwise.
#pragma once

#include <cstddef>

#include "isa/integer_kernels.hpp"
#include "simd/lanes/integer_lanes.hpp"

namespace polymul::detail::POLYMUL_SET::integers {

using Words = Vec<u64>;

inline constexpr size_t tile = tile_vectors * lanes<u64>;

/// task(0) ... task(tile_vectors - 1), unrolled, so that arrays of vectors stay in registers.
template <class Task>
POLYMUL_INLINE void across_tile(Task task) {
  static_assert(tile_vectors == 4);
  task(0);
  task(1);
  task(2);
  task(3);
}

/// Term i is the tile at rows + i * row_step times the one word at factors + i * factor_step.
struct Terms {
  const u64* rows;
  std::ptrdiff_t row_step;
  const u64* factors;
  std::ptrdiff_t factor_step;
  size_t count;

  /// Removes the first `taken` terms and returns them.
  POLYMUL_INLINE Terms take(size_t taken) {
    const Terms front{rows, row_step, factors, factor_step, taken};
    count -= taken;
    if (count != 0) {
      rows += row_step * static_cast<std::ptrdiff_t>(taken);
      factors += factor_step * static_cast<std::ptrdiff_t>(taken);
    }
    return front;
  }

  /// Calls task(row, factor) for each term.
  template <class Task>
  POLYMUL_INLINE void for_each(Task task) const {
    std::ptrdiff_t row = 0;
    std::ptrdiff_t factor = 0;
    // Two turns at once need no moves between them.
#pragma GCC unroll 2
    for (size_t i = count; i != 0; --i, row += row_step, factor += factor_step) {
      task(rows + row, factors[factor]);
    }
  }
};

/// low + high * 2^split_bits in each lane. Both are signed.
struct SplitSums {
  Words low[tile_vectors];
  Words high[tile_vectors];

  POLYMUL_INLINE SplitSums() {
    across_tile([&](size_t v) { low[v] = high[v] = broadcast(u64{0}); });
  }
};

#if defined(POLYMUL_SET_AVX512IFMA)

inline constexpr unsigned split_bits = 52;
inline constexpr unsigned most_digit_bits = 52;

/// IFMA is unsigned, so a digit is stored plus h = 2^51.
inline constexpr u64 digit_bias = u64{1} << 51;

POLYMUL_INLINE Words encode(Words digits) { return digits + broadcast(digit_bias); }

/// With stored forms A = a + h and B = b + h, a b = A B - h (A + B) + h^2. For at most 2^10 terms
/// the sum of A + B is below 2^63.
POLYMUL_INLINE void add_products(SplitSums& sums, Terms terms) {
  Words row_totals[tile_vectors];
  across_tile([&](size_t v) { row_totals[v] = broadcast(u64{0}); });
  u64 factor_total = 0;
  terms.for_each([&](const u64* row, u64 factor) {
    factor_total += factor;
    across_tile([&](size_t v) {
      const Words digits = load_once(row + v * lanes<u64>);
      sums.low[v] = madd52_low(sums.low[v], digits, broadcast(factor));
      sums.high[v] = madd52_high(sums.high[v], digits, broadcast(factor));
      row_totals[v] += digits;
    });
  });
  across_tile([&](size_t v) {
    const Words total = row_totals[v] + broadcast(factor_total);
    sums.low[v] -= (total << 51) & broadcast(digit_bias);
    sums.high[v] += broadcast(u64{terms.count} << 50) - (total >> 1);
  });
}

#elif defined(POLYMUL_SET_SCALAR)

inline constexpr unsigned split_bits = 52;
inline constexpr unsigned most_digit_bits = 52;

POLYMUL_INLINE Words encode(Words digits) { return digits; }

POLYMUL_INLINE void add_products(SplitSums& sums, Terms terms) {
  i128 totals[tile] = {};
  terms.for_each([&](const u64* row, u64 factor) {
    across_tile([&](size_t v) {
      totals[v] += static_cast<i128>(static_cast<i64>(row[v])) * static_cast<i64>(factor);
    });
  });
  across_tile([&](size_t v) {
    sums.low[v] += static_cast<u64>(totals[v]) & ((u64{1} << split_bits) - 1);
    sums.high[v] += static_cast<u64>(totals[v] >> split_bits);
  });
}

#else

using Doubles = Vec<double>;

inline constexpr unsigned split_bits = 48;
inline constexpr unsigned most_digit_bits = 47;

/// In [2^52, 2^53] a double's bits count its units, and in [2^100, 2^101] its multiples of 2^48.
inline constexpr double low_bias = 0x1.8p52;
inline constexpr double high_bias = 0x1.8p100;

/// A product is at most 2^46 (2^49 - 2^29) in magnitude, and rounding to a multiple of 2^48 moves
/// it by at most 2^47. So 16 of them move `high` by less than 2^99 and `low` by at most 2^51, and
/// both stay in the ranges above. high - next is a difference of such multiples, and the second
/// fma gives an integer of at most 2^47, so both are exact. This needs rounding to nearest.
inline constexpr size_t run_terms = 16;

/// Digits are stored as doubles.
POLYMUL_INLINE Words encode(Words digits) {
  const Doubles bias = broadcast(low_bias);
  return bit_cast<u64>(bit_cast<double>(digits + bit_cast<u64>(bias)) - bias);
}

/// The sums of at most run_terms products, plus the biases.
struct Run {
  Doubles low[tile_vectors];
  Doubles high[tile_vectors];

  POLYMUL_INLINE explicit Run(const Terms& terms) {
    across_tile([&](size_t v) {
      low[v] = broadcast(low_bias);
      high[v] = broadcast(high_bias);
    });
    terms.for_each([&](const u64* row, u64 word) {
      const Doubles factor = bit_cast<double>(broadcast(word));
      across_tile([&](size_t v) {
        const Doubles digits = bit_cast<double>(load_once(row + v * lanes<u64>));
        const Doubles next = fma(digits, factor, high[v]);
        low[v] += fma(digits, factor, high[v] - next);
        high[v] = next;
      });
    });
  }
};

POLYMUL_INLINE void add_products(SplitSums& sums, Terms terms) {
  do {
    Run run(terms.take(smaller(terms.count, run_terms)));
    across_tile([&](size_t v) {
      sums.low[v] += bit_cast<u64>(run.low[v]) - bit_cast<u64>(broadcast(low_bias));
      sums.high[v] += bit_cast<u64>(run.high[v]) - bit_cast<u64>(broadcast(high_bias));
    });
  } while (terms.count != 0);
}

#endif

/// Moves on to the next column: the high halves, in its units, start its sum.
POLYMUL_INLINE void advance(SplitSums& sums, unsigned digit_bits) {
  across_tile([&](size_t v) {
    sums.low[v] = sums.high[v] << static_cast<int>(split_bits - digit_bits);
    sums.high[v] = broadcast(u64{0});
  });
}

/// column += the low halves.
POLYMUL_INLINE void add_low(u64* column, const SplitSums& sums) {
  across_tile([&](size_t v) {
    u64* place = column + v * lanes<u64>;
    store(place, load(place) + sums.low[v]);
  });
}

}  // namespace polymul::detail::POLYMUL_SET::integers
