// Arithmetic modulo y^digits + 1, where y = 2^16. A residue is `digits` signed 32-bit words, one
// for each digit, so that sums need no carries and powers of y are only offsets:
//
//     x          | x0  x1  x2 ...                        |      real parts, then imaginary ones,
//     y^2 x      | -x(n-2)  -x(n-1)  x0  x1 ...          |      since y^(digits / 2) = i
//
// Words wrap, and it is the driver that keeps them within 32 bits. `digits` is a size of the
// floating-point transform. Every array has fermat_padding bytes on both sides, which a kernel may
// read. It may write those of any residue that it changes.
#pragma once

#include "isa/table.hpp"
#include "simd/fft/jobs.hpp"

namespace polymul::detail {

inline constexpr unsigned fermat_digit_bits = 16;
inline constexpr size_t fermat_padding = 64;

/// In a packed residue each byte is stored plus 2^7.
inline constexpr u32 packed_digit_bias = 0x8080;

inline constexpr size_t most_fermat_cosets = 31;

/// Up to this many cosets are transformed in the same pass as the digits' root.
inline constexpr size_t most_fused_cosets = 7;

/// Memory that the driver needs next. Each butterfly of four takes an address, if one is left, and
/// prefetches the 2 digits bytes from there.
struct Upcoming {
  const void** next;
  const void** end;
};

/// Places of a butterfly over which no residue wraps. With h = digits / 2, a residue is h complex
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
  u32* residues;
  size_t stride;  ///< In words, from one residue to the next.
  size_t digits;
  size_t distance;
  size_t count;
  const FermatTurn* turn;
  Upcoming* upcoming;
};

/// Unsigned digits, to be added or subtracted.
struct DigitTerm {
  const u64* limbs;
  bool is_negated;
};

/// An odd number of residues, and the floating-point transform along their digits and across them.
struct Leaf {
  size_t digits;
  size_t cosets;
  size_t residue_stride;   ///< In words.
  size_t spectrum_stride;  ///< In doubles: whole cells, and at least digits + 16, for `leave`.
  size_t radix;            ///< Of the root along the digits.
  const fft::Root* roots;
  const fft::Root* coset_roots;  ///< exp(2 pi i k / cosets), for each k < cosets.
};

struct FermatKernels {
  size_t lanes;

  /// Both take a multiple of `lanes` digits, and touch no padding.
  void (*set_to_sum)(u32* words, size_t count, DigitTerm a, DigitTerm b);
  void (*add_digits)(u32* words, size_t count, DigitTerm term);

  /// x0 + x1 and x0 - x1, in place.
  void (*pair)(u32* x0, u32* x1, size_t digits);

  /// Residue k becomes y^(-k turn) times the sum of i^(jk) y^(j turn) x_j. The first factor lets
  /// each word be written where one was read.
  void (*split)(const FermatPass& pass);

  /// Undoes split, times 4.
  void (*join)(const FermatPass& pass);

  /// The low and the high 16 bits of each word plus `bias`, up to a multiple of 2 lanes words.
  void (*separate_halves)(void* low, void* high, const u32* words, size_t count, u32 bias);

  /// Carries words below 2^30.1 in magnitude into digits plus packed_digit_bias, and returns what
  /// is carried out of those: -1, 0 or 1. It spoils the words, and writes nothing around the
  /// digits. If it `streams` around the caches, they are aligned to a vector, and end_streams()
  /// must follow before they are read.
  int (*pack)(u64* packed, u32* words, size_t digits, bool streams);
  void (*end_streams)();

  /// 2^shift times a packed residue, for shift < 32 digits. If the shift is odd in bytes, the digit
  /// that the wrap cuts in two is left out. It prefetches the packed residue `ahead`.
  void (*unpack)(u32* words, size_t digits, const void* packed, size_t shift, const void* ahead);

  /// Leaves in each word, which is below 2^31 - 2^15 in magnitude, what it exceeds the nearest
  /// multiple of y by, and adds that multiple's factor to the next.
  void (*carry_once)(u32* words, size_t digits);

  /// Transforms across the cosets, and splits the root along the digits.
  void (*enter)(double* spectra, const u32* residues, const Leaf& leaf);

  /// Undoes that, divides by the size of the transform, and rounds to integers, which are below
  /// 2^46 in magnitude. Carries them twice, and multiplies by y^turn, for turn < 2 digits. The
  /// spectra are spoiled, and the scratch is as large.
  void (*leave)(u32* residues, size_t turn, double* spectra, const Leaf& leaf, u64* scratch);
};

POLYMUL_KERNEL_TABLE(FermatKernels, fermat_kernels)

}  // namespace polymul::detail
