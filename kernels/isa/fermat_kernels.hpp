// Arithmetic modulo y^words + 1, where y = 2^48. A residue is `words` signed 64-bit words, one for
// each power of y, so that sums need no carries and powers of y are only offsets:
//
//     x          | x0  x1  x2 ...                        |      real parts, then imaginary ones,
//     y^2 x      | -x(n-2)  -x(n-1)  x0  x1 ...          |      since y^(words / 2) = i
//
// Words wrap, and it is the driver that keeps them below 2^63 in magnitude, and below 2^62.1 for
// `pack` and `multiply`. `words` is a multiple of 32 lanes. Every array that a kernel reads has
// fermat_padding bytes on both sides, which a kernel may read. It may write those of any residue
// that it changes.
#pragma once

#include "isa/table.hpp"
#include "simd/fft/jobs.hpp"

namespace polymul::detail {

/// The floating-point transform cuts each word into digits.
inline constexpr unsigned fermat_digit_bits = 16;
inline constexpr unsigned fermat_word_digits = 3;
inline constexpr unsigned fermat_word_bits = fermat_word_digits * fermat_digit_bits;
inline constexpr size_t fermat_word_bytes = fermat_word_bits / 8;
inline constexpr size_t fermat_padding = 64;

/// In a packed residue each byte is stored plus 2^7.
inline constexpr u64 packed_word_bias = 0x8080'8080'8080;

/// Added to a word, it makes the bits above the low 48 unsigned, by 2^15 too much.
inline constexpr u64 high_bias = u64{1} << 63;
inline constexpr u64 high_excess = high_bias >> fermat_word_bits;

/// What `pack` and `multiply` expect to have been added to each word. The pass before them adds it,
/// which costs it nothing while it waits for its stores.
inline constexpr u64 bias_for_packing = high_bias + packed_word_bias - high_excess;
inline constexpr u64 bias_for_multiplying = high_bias + 0x8000'8000'8000;

/// Places of a butterfly over which no residue wraps. With h = words / 2, a residue is h complex
/// words, and y^t moves word p - t + q h to place p, times i^q:
///
///     x0        |                                   |
///     x1 y^t    |  q = 1  |          0              |
///     x2 y^2t   |       1           |       0       |
///     x3 y^3t   |            1                |  0  |
struct FermatRun {
  u32 words[4];  ///< The first of each residue.
  u32 length;
  u32 wraps;  ///< The three values of q, as decimal digits.
};

/// The runs for one t < h. Any that are left over have no length.
struct FermatTurn {
  FermatRun runs[4];
};

/// `count` butterflies. Butterfly j takes residues j, j + distance, j + 2 distance...
struct FermatPass {
  u64* residues;
  size_t stride;  ///< In words, from one residue to the next.
  size_t words;
  size_t distance;
  size_t count;
  const FermatTurn* turn;
  u64 bias;  ///< Is added to each word of the result.
};

/// An integer in two's complement, in words of six bytes, for whole vectors of a residue. Those
/// past its end wrap around.
struct FermatTerm {
  u32 offset;  ///< Of its bytes.
  u32 first;
  u32 end;  ///< At most twice the words.
  bool is_negated;
};

/// A word of an array of residues, with a sign.
struct SignedWord {
  u32 index;
  std::int32_t sign;  ///< 1 or -1.
};

/// Words of a residue, from the last piece's end on, as sums of two stretches of other residues.
struct FermatPiece {
  u32 end;
  SignedWord firsts[2];
};

/// The root of a leaf's tree has four children. Below them come the odd factors of the cells, with
/// a factor of two if that leaves a power of four.
constexpr size_t leaf_radix(size_t cells) {
  if (__builtin_ctzll(cells) % 2 != 0) return 6;
  if (cells % 3 == 0) return 3;
  if (cells % 5 == 0) return 5;
  return cells % 7 == 0 ? 7 : 4;
}

inline constexpr size_t leaf_spare_doubles = 40;

/// The floating-point transform along a residue's digits.
struct Leaf {
  size_t words;
  const fft::Root* roots;  ///< Level by level.
  double* spectra[2];      ///< Each has room for the digits, and leaf_spare_doubles.
};

struct FermatKernels {
  size_t lanes;

  /// Writes `bias` plus the terms. It is quickest if they are in order of their first words.
  void (*add_terms)(u64* out, size_t words, const FermatTerm* terms, size_t count,
                    const char* bytes, u64 bias);

  /// Writes a whole residue, which is none of those that its pieces read.
  void (*add_pieces)(u64* out, size_t words, const FermatPiece* pieces, const u64* residues);

  /// out[t] = (in[t] >> bits) + the bits of in[t + 1] that fall out, at the top of 48. The words
  /// are signed, and 1 <= bits <= 48. It reads in[count], and leaves the wrap to the caller.
  void (*shift_down)(u64* out, const u64* in, size_t count, unsigned bits);

  /// x0 + y^turn x1 and y^-turn x0 - x1, in place and plus `bias`, for turn < 2 words.
  void (*pair)(u64* x0, u64* x1, size_t words, size_t turn, u64 bias);

  /// Residue k becomes y^(-k turn) times the sum of i^(jk) y^(j turn) x_j. The first factor lets
  /// each word be written where one was read.
  void (*split)(const FermatPass& pass);

  /// Undoes split, times 4.
  void (*join)(const FermatPass& pass);

  /// Carries words into 48 bits each, plus packed_word_bias, and returns what is carried out of
  /// those: 0 or 1. It spoils the words, and writes nothing around the packed ones. If it `streams`
  /// around the caches, they are aligned to a vector, and end_streams() must follow before they are
  /// read.
  u64 (*pack)(u64* packed, u64* words, size_t count, bool streams);

  /// The limbs of a - b, around the caches, as `pack` streams but at any alignment.
  void (*stream_difference)(u64* out, const u64* a, const u64* b, size_t count);
  void (*end_streams)();

  /// 2^shift times a packed residue, for shift < 96 count, but for the word that its first byte
  /// falls in. It prefetches the packed residue `ahead`.
  void (*unpack)(u64* words, size_t count, const void* packed, size_t shift, const void* ahead);

  /// a = y^turn a b, in words below 2^50, for turn < 2 words. They may be the same, and b is
  /// spoiled. The products of their digits must add up to less than 2^46 in each place.
  void (*multiply)(u64* a, u64* b, size_t turn, const Leaf& leaf);
};

POLYMUL_KERNEL_TABLE(FermatKernels, fermat_kernels)

}  // namespace polymul::detail
