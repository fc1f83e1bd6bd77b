// The kernels for sparse factors and for many small factors.
#pragma once

#include "isa/table.hpp"
#include "simd/sparse/jobs.hpp"
#include "simd/words/job.hpp"

namespace polymul::detail {

/// The functions are null where vectors are no help.
template <class Word, class Modulus>
struct SparseRingKernels {
  void (*shifted_sums)(const ShiftedJob<Word>& job, Modulus modulus);
  void (*batch_products)(const BatchJob<Word>& job, Modulus modulus);
  size_t batch_lanes;
};

struct SparseKernels {
  SparseRingKernels<float, NoModulus> float32;
  SparseRingKernels<double, NoModulus> float64;
  SparseRingKernels<u64, NoModulus> wrap64;
  SparseRingKernels<u32, Modulus32> mod32;
  SparseRingKernels<u64, Modulus64> mod64;

  void (*shifted_digits)(const DigitJob& job);
};

POLYMUL_KERNEL_TABLE(SparseKernels, sparse_kernels)

}  // namespace polymul::detail
