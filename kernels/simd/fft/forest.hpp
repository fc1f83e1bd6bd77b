// The body of a convolution: down to single cells, multiply, and back up, depth first.
//
//   split  [ . . . . . . . . . . . . . . . . ]  join
//     |    [ . . . . ]                            ^      each subtree is finished
//     v    [.][.][.][.]  products of cells        |      while it is in cache
//
// A cell is a residue modulo x^lanes - w. Multiplying two of them term by term costs no more than
// the last levels of the transform would, and needs no transposition and no roots per lane.
#pragma once

#include "simd/fft/butterflies.hpp"

namespace polymul::detail::POLYMUL_SET {

/// Adds terms j and up of `factor` times `value`, where `wrapped` is w times `value`.
template <size_t j>
POLYMUL_INLINE void add_cell_terms(Cell& by_re, Cell& by_im, const double* factor, Cell wrapped,
                                   Cell value) {
  if constexpr (j < Cell::width) {
    const Cell::Real re = slide<Cell::width - j>(wrapped.re, value.re);
    const Cell::Real im = slide<Cell::width - j>(wrapped.im, value.im);
    const Cell term = Cell::of({factor[j], factor[Cell::width + j]});
    by_re = {fma(re, term.re, by_re.re), fma(im, term.re, by_re.im)};
    by_im = {fma(re, term.im, by_im.re), fma(im, term.im, by_im.im)};
    add_cell_terms<j + 1>(by_re, by_im, factor, wrapped, value);
  }
}

/// target *= factor, modulo x^lanes - w.
POLYMUL_INLINE void multiply_cell(double* target, const double* factor, Cell w) {
  const Cell value = Cell::read(target);
  const Cell term = Cell::of({factor[0], factor[Cell::width]});
  Cell by_re{value.re * term.re, value.im * term.re};
  Cell by_im{value.re * term.im, value.im * term.im};
  add_cell_terms<1>(by_re, by_im, factor, value * w, value);
  plus_i_times(by_re, by_im).write(target);
}

/// Consecutive nodes of one level of a forest.
struct NodeRow {
  const fft::Root* level_roots;
  size_t level_nodes;
  size_t first;
  size_t count;
  size_t node_cells;

  [[nodiscard]] POLYMUL_INLINE const fft::Root* roots() const { return level_roots + 3 * first; }
  [[nodiscard]] POLYMUL_INLINE size_t offset() const { return first * node_cells * Cell::doubles; }

  [[nodiscard]] POLYMUL_INLINE NodeRow children() const {
    return {level_roots + 3 * level_nodes, 4 * level_nodes, 4 * first, 4 * count, node_cells / 4};
  }
};

/// The two lowest levels get constant strides: their inner loops are too short to pay for.
template <Direction direction>
[[gnu::noinline]] void run_row(double* spectrum, const NodeRow& row) {
  double* cells = spectrum + row.offset();
  const auto run = [&](size_t stride) __attribute__((always_inline)) {
    run_nodes<4, direction>({cells, stride, 0, stride, row.roots()}, row.count);
  };
  if (row.node_cells == 4) return run(1);
  if (row.node_cells == 16) return run(4);
  run(row.node_cells / 4);
}

/// Multiplies the cells under nodes of the lowest level, whose moduli have w, iw, -w and -iw.
[[gnu::noinline]] inline void multiply_row(const fft::Operands& operands, const NodeRow& row) {
  double* target = operands.target + row.offset();
  const double* factor = operands.factor + row.offset();
  const fft::Root* roots = row.roots();
  for (size_t left = row.count; left != 0; --left) {
    const Cell w = Cell::of(*roots);
    multiply_cell(target, factor, w);
    multiply_cell(target + Cell::doubles, factor + Cell::doubles, {-w.im, w.re});
    multiply_cell(target + 2 * Cell::doubles, factor + 2 * Cell::doubles, {-w.re, -w.im});
    multiply_cell(target + 3 * Cell::doubles, factor + 3 * Cell::doubles, {w.im, -w.re});
    target += 4 * Cell::doubles;
    factor += 4 * Cell::doubles;
    roots += 3;
  }
}

inline void walk_row(const fft::Operands& operands, const NodeRow& row) {
  // Two such stretches and their roots fit the smallest first-level caches.
  constexpr size_t cached_cells = 8192 / sizeof(Cell);
  if (row.count > 1 && row.count * row.node_cells > cached_cells) {
    const size_t step = larger<size_t>(1, cached_cells / row.node_cells);
    for (size_t done = 0; done < row.count; done += step) {
      walk_row(operands, {row.level_roots, row.level_nodes, row.first + done,
                          smaller(step, row.count - done), row.node_cells});
    }
    return;
  }
  if (operands.fresh != nullptr) run_row<Direction::split>(operands.fresh, row);
  run_row<Direction::split>(operands.target, row);
  if (row.node_cells > 4) walk_row(operands, row.children());
  if (operands.factor == nullptr) return;
  if (row.node_cells == 4) multiply_row(operands, row);
  run_row<Direction::join>(operands.target, row);
}

inline void walk_forest(const fft::Operands& operands, const fft::Forest& forest) {
  walk_row(operands, {forest.roots, forest.trees, 0, forest.trees, forest.tree_cells});
}

}  // namespace polymul::detail::POLYMUL_SET
