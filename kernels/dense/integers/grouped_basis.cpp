// The primes go in groups, whose products P_g make up M. Then
//
//     x  =  sum over g of  Y_g * (M / P_g),      Y_g  =  sum over its primes of  y_i * (P_g / p_i)
//
// and the term -q M joins the first group. Each Y_g is short, and is summed digit by digit. The
// constants M / P_g are cut into blocks, and the long products are done by floating-point
// transforms: one for each Y_g, and one back for each block of x.
//
//                  block 0   block 1   block 2
//     Y_0   *    |         |         |         |     M / P_0
//     Y_1   *    |         |         |         |     M / P_1
//                '--------------'
//                          '--------------'          sums overlap, and are added into columns
#include "dense/integers/grouped_basis.hpp"

#include <algorithm>

#include "base/workspace.hpp"
#include "dense/fft/roots.hpp"
#include "dense/integers/tiles.hpp"

namespace polymul::detail {

GroupedBasis::GroupedBasis(const GroupPlan& plan, Isa isa)
    : plan_(plan),
      kernels_(integer_kernels(isa)),
      transform_{plan.cells, fft::tree_roots(plan.cells), plan.small_bits},
      primes_(isa, plan.primes, 0, plan.column_bits),
      entries_(plan.cells * plan.blocks * plan.groups) {
  for (size_t g = 0; g < plan.groups; ++g) {
    groups_.emplace_back(isa, plan.first_row(g), plan.first_row(g + 1), plan.column_bits);
  }
  transform_constants();
}

/// A tile of blocks at a time, each in a lane. Their spectra also carry the inverse's 1 / cells.
void GroupedBasis::transform_constants() {
  const mpz_class product = product_of_primes(0, plan_.primes);
  std::vector<std::vector<i64>> constants;
  for (const Cofactors& group : groups_) {
    constants.push_back(balanced_digits(product / group.product(),
                                        plan_.blocks * plan_.block_digits, plan_.small_bits));
  }
  const size_t tile = kernels_.tile;
  const size_t lanes = kernels_.lanes;
  const size_t count = plan_.blocks * plan_.groups;
  const double scale = 1 / static_cast<double>(plan_.cells);
  const Scratch<double> digits(2 * plan_.cells * tile);
  const Scratch<double> spectrum(digits.size());
  std::fill(digits.begin(), digits.end(), 0);
  for (size_t first = 0; first < count; first += tile) {
    const size_t end = smaller(first + tile, count);
    for (size_t k = first; k < end; ++k) {
      const i64* block = constants[k % plan_.groups].data() + k / plan_.groups * plan_.block_digits;
      for (size_t t = 0; t < plan_.block_digits; ++t) {
        digits[t * tile + k - first] = scale * static_cast<double>(block[t]);
      }
    }
    kernels_.transform_digits(spectrum.data(), digits.data(), true, transform_);
    for (size_t k = first; k < end; ++k) {
      const double* lane = spectrum.data() + (k - first) / lanes * lanes + (k - first);
      for (size_t point = 0; point < plan_.cells; ++point, lane += 2 * tile) {
        entries_[point * count + k] = {lane[0], lane[lanes]};
      }
    }
  }
}

void GroupedBasis::reconstruct(IntegerArray& out, size_t first, size_t count,
                               ResidueRows rows) const {
  const size_t tile = kernels_.tile;
  const size_t point = 2 * tile;
  const size_t stride = (plan_.cells + 1) * point;
  const size_t block_columns = plan_.block_digits / 2;
  const size_t column_count = (plan_.blocks - 1) * block_columns + plan_.cells;
  const Scratch<u64> gathered((plan_.primes + 1) * tile);
  const Scratch<u64> columns(larger(column_count, out.width()) * tile);
  const Scratch<double> digits(plan_.cells * tile);
  const Scratch<double> spectra(larger(plan_.groups, plan_.blocks) * stride);
  std::fill(digits.begin(), digits.end(), 0);

  for (size_t i = 0; i < count; i += tile) {
    kernels_.gather_residues(gathered.data(), {rows[0] + i, rows.stride, 0, kernels_.lanes},
                             primes_.primes(), plan_.primes);
    for (size_t g = 0; g < plan_.groups; ++g) {
      const Combination group = groups_[g].combination();
      const size_t row = plan_.first_row(g);
      if (i + tile < count)
        rows.from(i + tile).prefetch(excess(row, 1), row + group.rows - 1, tile);
      // A group has fewer columns than small digits, and so than there is room for.
      std::fill_n(columns.data(), (group.columns + 1) * tile, 0);
      kernels_.combine_rows(columns.data(), gathered.data() + row * tile, group);
      kernels_.split_columns(digits.data(), plan_.sum_digits, plan_.small_bits, columns.data(),
                             group);
      kernels_.transform_digits(spectra.data() + g * stride + point, digits.data(), false,
                                transform_);
    }
    kernels_.multiply_spectra(spectra.data() + point,
                              {entries_.data(), plan_.groups, plan_.blocks, plan_.cells, stride});
    std::fill_n(columns.data(), column_count * tile, 0);
    for (size_t j = 0; j < plan_.blocks; ++j) {
      kernels_.add_spectrum(columns.data() + j * block_columns * tile, spectra.data() + j * stride,
                            transform_);
    }
    kernels_.from_columns(writable_tile(out, first + i, smaller(tile, count - i)), columns.data(),
                          column_count, 2 * plan_.small_bits);
  }
}

}  // namespace polymul::detail
