#include "dense/integers/fermat/leaves.hpp"

#include "base/rounding.hpp"
#include "dense/fft/roots.hpp"

namespace polymul::detail::fermat {

std::vector<fft::Root> leaf_roots(size_t words, Isa isa) {
  const StandardRounding rounding;
  std::vector<fft::Root> roots(leaf_cells(words, isa));
  fft::compute_tree_roots(roots.data(), roots.size(), 4, leaf_radix);
  return roots;
}

LeafMultiplier::LeafMultiplier(size_t words, const std::vector<fft::Root>& roots, Isa isa)
    : kernels_(fermat_kernels(isa)),
      spectra_(2, fermat_word_digits * words + leaf_spare_doubles),
      leaf_{words, roots.data(), {spectra_[0], spectra_[1]}} {}

}  // namespace polymul::detail::fermat
