// The kernels for polynomials over the integers. They work on tiles: a few vectors' worth of
// consecutive coefficients, one in each lane, with one row for each limb, digit or residue.
//
//                       coefficient  0  1  2  ...  tile - 1
//     limbs, in slots  ->   digit 0  .  .  .
//                           digit 1  .  .  .     ->  sums of products  ->  columns  ->  limbs
//
// Digits have w bits and are balanced: they lie in [-2^(w-1), 2^(w-1)). They are stored in a form
// that only the kernels read. Columns are signed words, and column t has the weight 2^(w t).
#pragma once

#include "base/word.hpp"
#include "isa/table.hpp"
#include "simd/fft/jobs.hpp"

namespace polymul::detail {

/// The vectors in a tile. Four sums side by side hide the latency of the multiplier.
inline constexpr size_t tile_vectors = 4;

/// The most products of digits that one column may receive. Each adds at most 2^52 to its own
/// column and 2^51 to the next, so a column with its carry stays below 2^63 in magnitude.
inline constexpr size_t most_column_terms = 1024;

/// The balanced digits of w bits that hold every integer in [-2^bits, 2^bits). D digits reach
/// from below -2^(wD - 1) to (2^(w-1) - 1)(2^wD - 1) / (2^w - 1), which is at least 2^(wD - 2) for
/// w >= 3.
POLYMUL_INLINE constexpr size_t digits_for_bits(size_t bits, unsigned w) {
  return ceil_div(bits + 2, w);
}

/// The rows of scratch that to_digits needs.
POLYMUL_INLINE constexpr size_t limb_rows(size_t digits, unsigned w) { return digits * w / 64 + 2; }

/// `count` consecutive slots of two's complement limbs, at most a tile of them.
template <class Limb>
struct SlotTile {
  Limb* limbs;
  const size_t* offsets;  ///< count + 1 of them; null if slot i starts at i * width.
  size_t width;           ///< Of the widest.
  size_t count;
};

/// `count` rows, `stride` words apart.
struct DigitRows {
  u64* data;
  size_t stride;
  size_t count;
};

/// One tile of a schoolbook product: lane k of column s sums a[d][k - j] b[s - d][j] over all d
/// and over j < terms. The rows of `a` are read at negative indices.
struct DigitProduct {
  DigitRows a;
  DigitRows b;
  size_t terms;
  unsigned digit_bits;
  bool is_square;  ///< Whether each lane's sum for rows (d, e) is also its sum for (e, d).
};

/// A prime in (2^49, 2^50 - 2^31).
struct PrimeConstants {
  u64 p;
  u64 inverse;            ///< 1 / p modulo 2^64
  u64 scaled_reciprocal;  ///< floor(2^96 / p)
  double reciprocal;      ///< 1 / p, rounded
};

/// Where residues lie, in the lazy form of the transforms: vector v of the tile for prime i and
/// chunk j starts at data + i * prime_step + j * chunk_step + v * vector_step.
struct ResidueTile {
  u64* data;
  size_t prime_step;
  size_t chunk_step;
  size_t vector_step;
};

/// What takes digits to residues. A chunk is `chunk_digits` rows of digits, or all that are left.
struct Reduction {
  const PrimeConstants* primes;
  size_t prime_count;
  const u64* weights;  ///< Row i holds 2^(w d + residue_shift) modulo prime i, centred and encoded.
  size_t weight_stride;
  size_t chunk_digits;
};

/// Constant integers, one for each of `rows` rows of residues, that are summed with those as
/// factors.
struct Combination {
  const u64* digits;  ///< Row t holds digit t of each.
  size_t rows;
  size_t columns;         ///< The digits of the first.
  size_t shared_columns;  ///< The digits of the others, which are no more.
  unsigned digit_bits;
};

/// The most primes of one reconstruction.
inline constexpr size_t most_gathered_primes = 4096;

/// A floating-point transform of a tile of integers, each a polynomial in y = 2^small_bits with
/// balanced digits. It works modulo y^cells - i: digit t + cells is the imaginary part of cell t. A
/// spectrum has 2 * cells rows of doubles, and each point's rows are together.
struct DigitTransform {
  size_t cells;  ///< A power of two, at least 16.
  const fft::Root* roots;
  unsigned small_bits;
};

/// The columns that split_columns takes have at most this many bits beside small_bits.
inline constexpr unsigned split_buffer_bits = 65;

/// `outputs` sums of `inputs` spectra, `stride` doubles apart, times constant spectra. Output j
/// starts one point before input j, and overwrites it.
struct SpectrumMatrix {
  const fft::Root* entries;  ///< By point, then output, then input.
  size_t inputs;
  size_t outputs;
  size_t points;
  size_t stride;
};

struct IntegerKernels {
  size_t tile;
  size_t lanes;
  unsigned most_digit_bits;
  unsigned residue_shift;

  /// The stored form of a digit.
  u64 (*encode_digit)(i64 digit);

  /// Writes a whole tile of each row; lanes past the slots get zeros. Values must fit the digits.
  void (*to_digits)(const DigitRows& digits, unsigned digit_bits, const SlotTile<const u64>& slots,
                    u64* scratch);

  /// Carries `count` columns into the slots, modulo each slot's size. The columns are overwritten,
  /// and have room for slots.width rows too.
  void (*from_columns)(const SlotTile<u64>& slots, u64* columns, size_t count, unsigned digit_bits);

  /// Writes a.count + b.count columns, each of terms * min(a.count, b.count) products at most.
  void (*multiply_digits)(u64* columns, const DigitProduct& product);

  /// Reduces each chunk of the digits modulo each prime.
  void (*reduce)(const ResidueTile& residues, const DigitRows& digits, const Reduction& reduction);

  /// Copies chunks 0 ... count - 1 of prime 0.
  void (*copy_tiles)(const ResidueTile& to, const ResidueTile& from, size_t count);

  /// The same around the caches, to whole tiles. end_streams() must follow before they are read.
  void (*stream_tiles)(const ResidueTile& to, const ResidueTile& from, size_t count);
  void (*end_streams)();

  /// memcpy around the caches, which ends its own streams.
  void (*stream_bytes)(void* to, const void* from, size_t bytes);

  /// The first step from y_i = x / (M / p_i) modulo p_i back to x, where M is the primes' product:
  ///
  ///   x = sum of y_i (M / p_i)  -  q M,    q = round(sum of y_i / p_i)
  ///
  /// Row 0 gets q, and row i + 1 gets y_i, from chunk 0, with |y_i| < 2 p_i. The sum for q is
  /// q + x / M. It is computed to within 2^-28, and |x| / M is at most 0.49.
  void (*gather_residues)(u64* rows, const ResidueTile& residues, const PrimeConstants* primes,
                          size_t count);

  /// Adds the combination of gathered rows to its columns and one more, a product of each row to
  /// each.
  void (*combine_rows)(u64* columns, const u64* rows, const Combination& combination);

  /// Carries the columns of such a combination into `count` rows of small digits, which hold it.
  void (*split_columns)(double* digits, size_t count, unsigned small_bits, const u64* columns,
                        const Combination& combination);

  /// From `cells` rows of digits, or twice as many if `is_long`.
  void (*transform_digits)(double* spectrum, const double* digits, bool is_long,
                           const DigitTransform& transform);

  void (*multiply_spectra)(double* spectra, const SpectrumMatrix& matrix);

  /// Transforms back in place, which multiplies by `cells`, and rounds to the nearest integers.
  /// Adds those to `cells` columns of twice small_bits.
  void (*add_spectrum)(u64* columns, double* spectrum, const DigitTransform& transform);
};

POLYMUL_KERNEL_TABLE(IntegerKernels, integer_kernels)

}  // namespace polymul::detail
