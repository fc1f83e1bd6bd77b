#include "dense/integers/fermat/leaves.hpp"

#include <array>
#include <mutex>
#include <vector>

#include "dense/fft/roots.hpp"
#include "dense/integers/fermat/ring.hpp"

namespace polymul::detail::fermat {
namespace {

/// They take several times as long as a product, so they are kept: at most 48 KiB a ring on AVX2.
const fft::Root* leaf_roots(size_t cells) {
  struct Table {
    std::mutex mutex;
    std::vector<fft::Root> roots;
  };
  static auto& tables = *new std::array<Table, most_words / step_vectors + 1>;
  Table& table = tables[2 * cells / (fermat_word_digits * step_vectors)];
  const std::lock_guard lock(table.mutex);
  if (table.roots.empty()) {
    table.roots.resize(cells);
    fft::compute_tree_roots(table.roots.data(), cells, 4, leaf_radix);
  }
  return table.roots.data();
}

}  // namespace

LeafMultiplier::LeafMultiplier(size_t words, Isa isa)
    : kernels_(fermat_kernels(isa)),
      spectra_(2, fermat_word_digits * words + leaf_spare_doubles),
      leaf_{words, leaf_roots(leaf_cells(words, isa)), {spectra_[0], spectra_[1]}} {}

}  // namespace polymul::detail::fermat
