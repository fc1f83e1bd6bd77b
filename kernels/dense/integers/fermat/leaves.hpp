// Products modulo x^cosets - 1 and y^digits + 1, by a floating-point transform along both.
#pragma once

#include <array>

#include "dense/integers/fermat/arrays.hpp"

namespace polymul::detail::fermat {

/// For one thread, which holds a StandardRounding.
class LeafMultiplier {
 public:
  /// A polynomial's residues are `stride` words apart.
  LeafMultiplier(size_t digits, size_t cosets, size_t stride, Isa isa);

  /// a = y^turn a b. They may be the same.
  void multiply(u32* a, const u32* b, size_t turn) const;

 private:
  Isa isa_;
  size_t cells_;
  std::array<fft::Root, most_fermat_cosets> coset_roots_{};
  Leaf leaf_;
  PaddedArrays<double> spectra_;
};

}  // namespace polymul::detail::fermat
