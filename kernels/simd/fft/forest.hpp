// The body of a convolution: down to single cells, multiply, and back up, depth first.
//
//   split  [ . . . . . . . . . . . . . . . . ]  join
//     |    [ . . . . ]                            ^      each subtree is finished
//     v    [.][.][.][.]  products of cells        |      while it is in cache
#pragma once

#include "simd/fft/cell_product.hpp"

namespace polymul::detail::POLYMUL_SET {

/// Consecutive nodes of one level of a forest.
struct NodeRow {
  const fft::Root* level_roots;
  size_t level_nodes;
  size_t first;
  size_t count;
  size_t node_cells;

  [[nodiscard]] POLYMUL_INLINE const fft::Root* roots(size_t radix) const {
    return level_roots + (radix - 1) * first;
  }
  [[nodiscard]] POLYMUL_INLINE size_t offset() const { return first * node_cells * Cell::doubles; }

  [[nodiscard]] POLYMUL_INLINE NodeRow children(size_t radix) const {
    return {level_roots + (radix - 1) * level_nodes, radix * level_nodes, radix * first,
            radix * count, radix == 4 ? node_cells / 4 : node_cells / radix};
  }
};

/// The first sums of each butterfly are taken amid the one before, which keeps the adders busy.
POLYMUL_INLINE void join_lowest_row(double* cells, const fft::Root* roots, size_t count) {
  const auto sum_and_difference = [](const Strided& x, size_t r, Cell& sum, Cell& difference) {
    const Cell first = x(r);
    const Cell second = x(r + 2);
    sum = first + second;
    difference = first - second;
  };
  Cell sums[2];
  Cell differences[2];
  Strided x{cells, 1};
  for (size_t r = 0; r < 2; ++r) sum_and_difference(x, r, sums[r], differences[r]);
  for (; count != 0; --count, roots += 3) {
    const Strided next{x.cells + (count == 1 ? 0 : 4 * Cell::doubles), 1};
    x(0, sums[0] + sums[1]);
    const Cell y1 = minus_i_times(differences[0], differences[1]);
    const Cell y2 = sums[0] - sums[1];
    const Cell y3 = plus_i_times(differences[0], differences[1]);
    sum_and_difference(next, 0, sums[0], differences[0]);
    x(2, times_conjugate(y2, Cell::of(roots[1])));
    sum_and_difference(next, 1, sums[1], differences[1]);
    x(1, times_conjugate(y1, Cell::of(roots[0])));
    x(3, times_conjugate(y3, Cell::of(roots[2])));
    x = next;
  }
}

/// The two lowest levels get constant strides: their inner loops are too short to pay for.
template <Direction direction>
[[gnu::noinline]] void run_row(double* spectrum, const NodeRow& row) {
  double* cells = spectrum + row.offset();
  const auto run = [&](size_t stride) __attribute__((always_inline)) {
    run_nodes<4, direction>({cells, stride, 0, stride, row.roots(4)}, row.count);
  };
  if (row.node_cells == 4)
    return direction == Direction::split ? run(1) : join_lowest_row(cells, row.roots(4), row.count);
  if (row.node_cells == 16) return run(4);
  run(row.node_cells / 4);
}

/// Both operands in one loop, which loads each node's roots once.
[[gnu::noinline]] inline void split_lowest_rows(const fft::Operands& operands, const NodeRow& row) {
  Strided fresh{operands.fresh + row.offset(), 1};
  Strided target{operands.target + row.offset(), 1};
  const fft::Root* roots = row.roots(4);
  for (size_t left = row.count; left != 0; --left, roots += 3) {
    const ComplexButterfly<4> butterfly(roots);
    butterfly.split(fresh, fresh);
    butterfly.split(target, target);
    fresh.cells += 4 * Cell::doubles;
    target.cells += 4 * Cell::doubles;
  }
}

/// Multiplies the cells under nodes of the lowest level, whose points are w, iw, -w and -iw.
template <size_t lane_step>
[[gnu::noinline]] void multiply_row(const fft::Operands& operands, const NodeRow& row) {
  double* target = operands.target + row.offset();
  const double* factor = operands.factor + row.offset();
  const fft::Root* roots = row.roots(4);
  const auto wrap = [](const double* node, const fft::Root* node_roots, size_t k) {
    const Cell w = Cell::of(node_roots[lane_step - 1]);
    return turned_product(Cell::read(node + k * Cell::doubles), w, k * lane_step).pinned();
  };
  // Each cell is wrapped a step early, which shortens the chains that the scheduler has to hold.
  Cell wrapped = wrap(target, roots, 0);
  for (size_t left = row.count; left != 0; --left) {
    const size_t next = left == 1 ? 0 : 1;
#pragma GCC unroll 4
    for (size_t k = 0; k < 4; ++k) {
      const Cell following = k == 3 ? wrap(target + next * 4 * Cell::doubles, roots + 3 * next, 0)
                                    : wrap(target, roots, k + 1);
      multiply_cell(target + k * Cell::doubles, factor + k * Cell::doubles, wrapped);
      wrapped = following;
    }
    target += 4 * Cell::doubles;
    factor += 4 * Cell::doubles;
    roots += 3;
  }
}

/// What walk_row has to know of a tree. The lowest level of any has radix 4.
struct PlainTree {
  /// A cell's lanes are this many coefficients apart: 1 or 3.
  static constexpr size_t lane_step = 1;

  /// Two such stretches and their roots fit the smallest first-level caches.
  static constexpr size_t cached_bytes = 8192;

  static constexpr size_t radix(size_t /*cells*/) { return 4; }

  template <Direction direction>
  POLYMUL_INLINE static void run(double* spectrum, const NodeRow& row) {
    run_row<direction>(spectrum, row);
  }
};

template <class Tree>
void walk_row(const fft::Operands& operands, const NodeRow& row) {
  constexpr size_t cached_cells = Tree::cached_bytes / sizeof(Cell);
  if (row.count > 1 && row.count * row.node_cells > cached_cells) {
    const size_t step = larger<size_t>(1, cached_cells / row.node_cells);
    for (size_t done = 0; done < row.count; done += step) {
      walk_row<Tree>(operands, {row.level_roots, row.level_nodes, row.first + done,
                                smaller(step, row.count - done), row.node_cells});
    }
    return;
  }
  if (operands.fresh != nullptr && row.node_cells == 4) {
    split_lowest_rows(operands, row);
  } else {
    if (operands.fresh != nullptr) Tree::template run<Direction::split>(operands.fresh, row);
    Tree::template run<Direction::split>(operands.target, row);
  }
  if (row.node_cells > 4) walk_row<Tree>(operands, row.children(Tree::radix(row.node_cells)));
  if (operands.factor == nullptr) return;
  if (row.node_cells == 4) multiply_row<Tree::lane_step>(operands, row);
  Tree::template run<Direction::join>(operands.target, row);
}

inline void walk_forest(const fft::Operands& operands, const fft::Forest& forest) {
  walk_row<PlainTree>(operands, {forest.roots, forest.trees, 0, forest.trees, forest.tree_cells});
}

}  // namespace polymul::detail::POLYMUL_SET
