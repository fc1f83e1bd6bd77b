// The schoolbook and Karatsuba kernels of the word-size rings.
#pragma once

#include "isa/table.hpp"
#include "simd/words/job.hpp"

namespace polymul::detail {

template <class Word, class Modulus>
using SchoolbookKernel = void (*)(const SchoolbookJob<Word>& job, Modulus modulus);

/// dense/words/karatsuba.hpp gives the contracts of add, fold and recombine.
template <class Word, class Modulus>
struct RingKernels {
  SchoolbookKernel<Word, Modulus> schoolbook;
  /// The same result, sooner for the smallest products.
  SchoolbookKernel<Word, Modulus> tiny_schoolbook;
  void (*add)(Word* out, const Word* x, size_t size, Modulus modulus);
  void (*fold)(Word* out, const Word* x, size_t half, size_t rest, Modulus modulus);
  void (*recombine)(Word* out, const Word* middle, size_t half, size_t high_size, Modulus modulus);
};

struct WordKernels {
  RingKernels<float, NoModulus> float32;
  RingKernels<double, NoModulus> float64;
  RingKernels<u64, NoModulus> wrap64;
  RingKernels<u32, Modulus32> mod32;
  RingKernels<u64, Modulus64> mod64;

  /// For two's complement words whose partial sums are below 2^small_sum_bits.
  SchoolbookKernel<u64, NoModulus> small_signed_schoolbook;

  /// The least k with -2^k <= x[i] < 2^k for all i.
  unsigned (*signed_bits)(const u64* x, size_t size);
};

POLYMUL_KERNEL_TABLE(WordKernels, word_kernels)

}  // namespace polymul::detail
