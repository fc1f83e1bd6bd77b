// Products modulo y^words + 1, by a floating-point transform.
#pragma once

#include "dense/integers/fermat/arrays.hpp"

namespace polymul::detail::fermat {

/// For one thread, which holds a StandardRounding.
class LeafMultiplier {
 public:
  LeafMultiplier(size_t words, Isa isa);

  /// As FermatKernels::multiply.
  void multiply(u64* a, u64* b, size_t turn) const { kernels_.multiply(a, b, turn, leaf_); }

 private:
  const FermatKernels& kernels_;
  PaddedArrays<double> spectra_;
  Leaf leaf_;
};

}  // namespace polymul::detail::fermat
