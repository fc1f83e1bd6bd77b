// A cell is a residue modulo x^lanes - w. Multiplying two of them term by term costs no more than
// the last levels of the transform would, and needs no transposition and no roots per lane.
#pragma once

#include "simd/fft/butterflies.hpp"

namespace polymul::detail::POLYMUL_SET {

/// x w i^quarters, in no more steps than x w: the compiler folds a raw negation into its FMA.
POLYMUL_INLINE Cell turned_product(Cell x, Cell w, size_t quarters) {
  const Cell::Real parts[4] = {fnma(x.im, w.im, x.re * w.re), fms(-x.im.data, w.re, x.re * w.im),
                               fms(x.im, w.im, x.re * w.re), fma(x.im, w.re, x.re * w.im)};
  return {parts[quarters % 4], parts[(quarters + 3) % 4]};
}

/// Adds terms j and up of `factor` times `value`, where `wrapped` is w times `value`.
template <size_t j>
POLYMUL_INLINE void add_cell_terms(Cell& by_re, Cell& by_im, const double* factor, Cell wrapped,
                                   Cell value) {
  if constexpr (j < Cell::width) {
    // The terms go in the order in which their slides are ready.
    constexpr size_t k = j == 1 ? Cell::width / 2 : j - size_t{j <= Cell::width / 2};
    const Cell::Real re = slide<Cell::width - k>(wrapped.re, value.re);
    const Cell::Real im = slide<Cell::width - k>(wrapped.im, value.im);
    const Cell term = Cell::of({factor[k], factor[Cell::width + k]});
    by_re = Cell{fma(re, term.re, by_re.re), fma(im, term.re, by_re.im)}.pinned();
    by_im = Cell{fma(re, term.im, by_im.re), fma(im, term.im, by_im.im)}.pinned();
    add_cell_terms<j + 1>(by_re, by_im, factor, wrapped, value);
  }
}

/// target *= factor, modulo x^lanes - w, where `wrapped` is w times the target.
POLYMUL_INLINE void multiply_cell(double* target, const double* factor, Cell wrapped) {
  const Cell value = Cell::read(target);
  const Cell term = Cell::of({factor[0], factor[Cell::width]});
  Cell by_re = (value * term.re).pinned();
  Cell by_im = (value * term.im).pinned();
  add_cell_terms<1>(by_re, by_im, factor, wrapped, value);
  plus_i_times(by_re, by_im).write(target);
}

}  // namespace polymul::detail::POLYMUL_SET
