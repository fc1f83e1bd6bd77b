#include "dense/integers/fermat/leaves.hpp"

#include "dense/fft/convolution.hpp"

namespace polymul::detail::fermat {
namespace {

/// More than a Leaf asks for, which keeps the spectra apart in the caches.
constexpr size_t spectrum_gap = 48;

}  // namespace

LeafMultiplier::LeafMultiplier(size_t digits, size_t cosets, size_t stride, Isa isa)
    : isa_(isa),
      cells_(digits >> fft_kernels(isa).log2_cell_doubles),
      leaf_{digits,
            cosets,
            stride,
            digits + spectrum_gap,
            fft::root_radix(cells_),
            fft::tree_roots(cells_),
            coset_roots_.data()},
      spectra_(2, cosets * leaf_.spectrum_stride) {
  for (size_t k = 0; k < cosets; ++k) coset_roots_[k] = fft::unit_root(k, cosets);
}

void LeafMultiplier::multiply(u32* a, const u32* b, size_t turn) const {
  const FermatKernels& kernels = fermat_kernels(isa_);
  kernels.enter(spectra_[0], a, leaf_);
  if (a != b) kernels.enter(spectra_[1], b, leaf_);
  for (size_t k = 0; k < leaf_.cosets; ++k) {
    double* const target = spectra_[0] + k * leaf_.spectrum_stride;
    double* const fresh = a == b ? nullptr : spectra_[1] + k * leaf_.spectrum_stride;
    fft::walk_below_root({target, fresh, a == b ? target : fresh}, cells_, isa_);
  }
  kernels.leave(a, turn, spectra_[0], leaf_, reinterpret_cast<u64*>(spectra_[1]));
}

}  // namespace polymul::detail::fermat
