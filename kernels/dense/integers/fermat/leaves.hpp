// Products modulo y^words + 1, by a floating-point transform.
#pragma once

#include <vector>

#include "dense/integers/fermat/arrays.hpp"

namespace polymul::detail::fermat {

inline size_t leaf_cells(size_t words, Isa isa) {
  return fermat_word_digits * words / 2 / fermat_kernels(isa).lanes;
}

std::vector<fft::Root> leaf_roots(size_t words, Isa isa);

/// For one thread, which holds a StandardRounding.
class LeafMultiplier {
 public:
  LeafMultiplier(size_t words, const std::vector<fft::Root>& roots, Isa isa);

  /// As FermatKernels::multiply.
  void multiply(u64* a, u64* b, size_t turn) const { kernels_.multiply(a, b, turn, leaf_); }

 private:
  const FermatKernels& kernels_;
  PaddedArrays<double> spectra_;
  Leaf leaf_;
};

}  // namespace polymul::detail::fermat
