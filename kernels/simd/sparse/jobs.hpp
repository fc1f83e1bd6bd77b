// The arguments of the kernels for sparse factors and for many small factors.
#pragma once

#include "base/word.hpp"

namespace polymul::detail {

/// The shifted kernels work in blocks, of at most this many items on any instruction set. They
/// round counts up to it.
inline constexpr size_t shifted_block = 128;

/// A term of the sparse operand: it adds factor * from[k - shift] to item k.
template <class Factor>
struct Tap {
  size_t shift;
  Factor factor;
};

/// out[k] = the sum of all taps, for k in [begin, end). `from` has `size` reduced words with
/// shifted_block zeros on either side. The taps ascend, and floats are finite.
template <class Word>
struct ShiftedJob {
  Word* out;
  size_t begin;
  size_t end;
  const Word* from;
  size_t size;
  const Tap<Word>* taps;
  size_t tap_count;
};

/// One plane of digits of `count` integers: with t = carries[k] + the sum of all taps,
///   out[k] = t modulo 2^bits,  carries[k] = floor(t / 2^bits),
/// except that the top plane keeps 32 signed bits of t. Digits and factors are signed 32-bit
/// numbers, and |t| < 2^63. `carries` starts as zeros, and is in an order of the kernel's own.
struct DigitJob {
  u32* out;
  size_t count;
  const u32* from;
  const Tap<u64>* taps;
  size_t tap_count;
  u64* carries;
  unsigned bits;
  bool is_top;
};

/// The highest degree that a batch makes.
inline constexpr size_t most_batch_degree = 64;

/// Each lane multiplies 2^levels consecutive factors of `degree`, which have reduced words and lie
/// end to end, as the products then do. degree * 2^levels <= most_batch_degree.
template <class Word>
struct BatchJob {
  Word* out;
  const Word* factors;
  size_t degree;
  unsigned levels;
};

}  // namespace polymul::detail
