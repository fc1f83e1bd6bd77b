// The butterflies that only a leaf's tree has.
#pragma once

#include "isa/fermat_kernels.hpp"
#include "simd/fft/forest.hpp"

namespace polymul::detail::POLYMUL_SET::fermat {

/// The root's own roots are w = exp(i pi / 8) and its square and cube. Without their common factors
/// they take one step each, and the factors join the next.
inline constexpr double root_cosine = 0.92387953251128675613;
inline constexpr double root_tangent = 0.41421356237309504880;
inline constexpr double root_diagonal = 0.70710678118654752440;

/// As ComplexButterfly::split, for cells of small integers that are read with `offset` added to
/// both parts. Sums and differences come first, which are exact, and in a difference the offset
/// cancels.
///
/// Here and in the join, some products are not fused with their sums: an FMA competes with the
/// stores for the registers' ports, and these loops have adders to spare.
template <class Read, class Write>
POLYMUL_INLINE void split_root_cells(Read read, double offset, Write write) {
  using Real = Cell::Real;
  const auto sum = [offset](Real a, Real b) { return a + (b - Real(2 * offset)); };
  const Cell x1 = read(1);
  const Cell x3 = read(3);
  const Cell plus{x1.re - x3.im, sum(x1.im, x3.re)};
  const Cell minus{sum(x1.re, x3.im), x1.im - x3.re};
  const Cell odd_sum = plus_i_multiple(plus, root_tangent, minus) * root_cosine;
  const Cell odd_difference = plus_i_multiple(minus, root_tangent, plus);
  const Cell x2 = read(2);
  const Cell second{x2.re - x2.im, sum(x2.re, x2.im)};
  const Cell x0 = read(0) - Cell{offset, offset};
  const Cell even_sum = plus_multiple(x0, root_diagonal, second);
  const Cell even_difference = minus_multiple(x0, root_diagonal, second);
  write(0, even_sum + odd_sum);
  write(2, even_sum - odd_sum);
  write(1, plus_i_multiple(even_difference, root_cosine, odd_difference));
  write(3, minus_i_multiple(even_difference, root_cosine, odd_difference));
}

/// As ComplexButterfly::join, times `scale` and plus `offset` in both parts.
class RootJoiner {
 public:
  POLYMUL_INLINE RootJoiner(double scale, double offset)
      : scale_(scale),
        cosine_(scale * root_cosine),
        diagonal_(scale * root_diagonal),
        offset_{offset, offset} {}

  template <class Read, class Write>
  POLYMUL_INLINE void join(Read read, Write write) const {
    Cell y[4];
    dft(y, {read(0), read(1), read(2), read(3)});
    write(0, offset_ + y[0] * scale_);
    write(2, plus_multiple(offset_, diagonal_, minus_i_times(y[2], y[2])));
    write(1, plus_multiple(offset_, cosine_, minus_i_multiple(y[3], root_tangent, y[3])));
    write(3, minus_i_multiple(offset_, cosine_, plus_i_multiple(y[1], root_tangent, y[1])));
  }

 private:
  Cell::Real scale_;
  Cell::Real cosine_;
  Cell::Real diagonal_;
  Cell offset_;
};

/// Six is two by three with no roots between. Its cells fill the registers of AVX2, so each root is
/// read where it is used.
template <Direction direction>
POLYMUL_INLINE void butterfly_of_six(Strided cells, const fft::Root* roots) {
  Cell even[3];
  Cell odd[3];
  if constexpr (direction == Direction::split) {
    const auto read = [&](size_t r) {
      return r == 0 ? cells(0) : cells(r) * Cell::of(roots[r - 1]);
    };
#pragma GCC unroll 3
    for (size_t k = 0; k < 3; ++k) {
      const Cell first = read(2 * k);
      const Cell second = read((2 * k + 3) % 6);
      even[k] = first + second;
      odd[k] = first - second;
    }
    dft_of_three(even[0], even[1], even[2], [&](size_t k, Cell y) { cells(4 * k % 6, y); });
    dft_of_three(odd[0], odd[1], odd[2], [&](size_t k, Cell y) { cells((4 * k + 3) % 6, y); });
  } else {
    const auto write = [&](size_t r, Cell y) {
      cells(r, r == 0 ? y : times_conjugate(y, Cell::of(roots[r - 1])));
    };
    dft_of_three(cells(0), cells(2), cells(4), [&](size_t k, Cell y) { even[k] = y; });
    dft_of_three(cells(3), cells(5), cells(1), [&](size_t k, Cell y) { odd[k] = y; });
#pragma GCC unroll 3
    for (size_t k = 0; k < 3; ++k) {
      write(2 * k, even[k] + odd[k]);
      write((2 * k + 3) % 6, even[k] - odd[k]);
    }
  }
}

template <Direction direction>
[[gnu::noinline]] void run_sixes(fft::Pass pass, size_t nodes) {
  for (; nodes != 0; --nodes, pass.cells += 5 * pass.stride * Cell::doubles, pass.roots += 5) {
    for (size_t j = 0; j < pass.stride; ++j, pass.cells += Cell::doubles) {
      butterfly_of_six<direction>({pass.cells, pass.stride}, pass.roots);
    }
  }
}

/// As PlainTree.
struct LeafTree {
  static constexpr size_t lane_step = fermat_word_digits;
  static constexpr size_t cached_bytes = 3 * PlainTree::cached_bytes / 2;

  static constexpr size_t radix(size_t cells) { return leaf_radix(cells); }

  template <Direction direction>
  POLYMUL_INLINE static void run(double* spectrum, const NodeRow& row) {
    const size_t children = radix(row.node_cells);
    if (children == 4) return run_row<direction>(spectrum, row);
    const size_t stride = row.node_cells / children;
    const fft::Pass pass{spectrum + row.offset(), stride, 0, stride, row.roots(children)};
    children == 6 ? run_sixes<direction>(pass, row.count)
                  : inner_pass<direction>(children, pass, row.count);
  }
};

}  // namespace polymul::detail::POLYMUL_SET::fermat
