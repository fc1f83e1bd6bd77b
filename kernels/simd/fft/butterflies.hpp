// One step of the transform, on cells. With w^r = c and z = exp(2 pi i / r):
//
//                          f = f0 + f1 y + ... modulo y^r - c
//            split  |      /         |          \      ^  join (times r)
//                   v   f(w)      f(w z)  ...  f(w z^(r-1))
//
// A node has one set of roots for all of its butterflies, so they stay in registers, and nothing
// is ever reordered. Twiddling first and adding after keeps both the multipliers and the adders
// busy.
#pragma once

#include "simd/fft/jobs.hpp"
#include "simd/lanes/fft_doubles.hpp"

namespace polymul::detail::POLYMUL_SET {

struct Cell {
  using Real = Vec<double>;
  static constexpr size_t width = lanes<double>;
  static constexpr size_t doubles = 2 * width;

  Real re;
  Real im;

  POLYMUL_INLINE static Cell read(const double* from) {
    return {load_once(from), load_once(from + width)};
  }
  POLYMUL_INLINE static Cell of(const fft::Root& root) { return {Real(root.re), Real(root.im)}; }

  /// Keeps the compiler from moving its computation to where it is used.
  [[nodiscard]] POLYMUL_INLINE Cell pinned() const { return {in_register(re), in_register(im)}; }

  POLYMUL_INLINE void write(double* to) const {
    store(to, re);
    store(to + width, im);
  }
};

POLYMUL_INLINE Cell operator+(Cell a, Cell b) { return {a.re + b.re, a.im + b.im}; }
POLYMUL_INLINE Cell operator-(Cell a, Cell b) { return {a.re - b.re, a.im - b.im}; }
POLYMUL_INLINE Cell plus_i_times(Cell a, Cell b) { return {a.re - b.im, a.im + b.re}; }
POLYMUL_INLINE Cell minus_i_times(Cell a, Cell b) { return {a.re + b.im, a.im - b.re}; }

POLYMUL_INLINE Cell plus_multiple(Cell a, Cell::Real factor, Cell b) {
  return {fma(b.re, factor, a.re), fma(b.im, factor, a.im)};
}

POLYMUL_INLINE Cell minus_multiple(Cell a, Cell::Real factor, Cell b) {
  return {fnma(b.re, factor, a.re), fnma(b.im, factor, a.im)};
}

POLYMUL_INLINE Cell plus_i_multiple(Cell a, Cell::Real factor, Cell b) {
  return {fnma(b.im, factor, a.re), fma(b.re, factor, a.im)};
}

POLYMUL_INLINE Cell minus_i_multiple(Cell a, Cell::Real factor, Cell b) {
  return {fma(b.im, factor, a.re), fnma(b.re, factor, a.im)};
}

POLYMUL_INLINE Cell as_cell(Cell a) { return a; }
POLYMUL_INLINE Cell as_cell(Cell::Real a) { return {a, 0.0}; }
POLYMUL_INLINE Cell operator*(Cell a, Cell::Real b) { return {a.re * b, a.im * b}; }

POLYMUL_INLINE Cell operator*(Cell a, Cell b) {
  return {fnma(a.im, b.im, a.re * b.re), fma(a.im, b.re, a.re * b.im)};
}

POLYMUL_INLINE Cell times_conjugate(Cell a, Cell b) {
  return {fma(a.im, b.im, a.re * b.re), fnma(a.re, b.im, a.im * b.re)};
}

/// exp(2 pi i k / radix), for radix 3, 5 or 7 and k not a multiple of it.
POLYMUL_INLINE constexpr fft::Root odd_root(size_t radix, size_t k) {
  constexpr fft::Root upper_half[3][3] = {{{-0.5, 0.86602540378443864676}},
                                          {{0.30901699437494742410, 0.95105651629515357212},
                                           {-0.80901699437494742410, 0.58778525229247312917}},
                                          {{0.62348980185873353053, 0.78183148246802980871},
                                           {-0.22252093395631440429, 0.97492791218182360702},
                                           {-0.90096886790241912624, 0.43388373911755812048}}};
  k %= radix;
  const fft::Root root = upper_half[radix / 2 - 1][smaller(k, radix - k) - 1];
  return {root.re, 2 * k < radix ? root.im : -root.im};
}

/// y[k] = the sum of x[j] z^(jk). Terms j and radix - j share their cosines and sines.
template <size_t radix>
POLYMUL_INLINE void odd_dft(Cell (&y)[radix], const Cell (&x)[radix]) {
  constexpr size_t half = radix / 2;
  Cell sums[half];
  Cell differences[half];
  y[0] = x[0];
#pragma GCC unroll 3
  for (size_t j = 0; j < half; ++j) {
    sums[j] = x[j + 1] + x[radix - 1 - j];
    differences[j] = x[j + 1] - x[radix - 1 - j];
    y[0] = y[0] + sums[j];
  }
#pragma GCC unroll 3
  for (size_t k = 1; k <= half; ++k) {
    Cell even = x[0];
    Cell odd{};
#pragma GCC unroll 3
    for (size_t j = 0; j < half; ++j) {
      const Cell z = Cell::of(odd_root(radix, (j + 1) * k));
      even = plus_multiple(even, z.re, sums[j]);
      odd = j == 0 ? differences[j] * z.im : plus_multiple(odd, z.im, differences[j]);
    }
    y[k] = plus_i_times(even, odd);
    y[radix - k] = minus_i_times(even, odd);
  }
}

/// As odd_dft, in fewer steps.
template <class Write>
POLYMUL_INLINE void dft_of_three(Cell x0, Cell x1, Cell x2, Write write) {
  const Cell z = Cell::of(odd_root(3, 1));
  const Cell sum = x1 + x2;
  const Cell difference = x1 - x2;
  write(0, x0 + sum);
  const Cell even = plus_multiple(x0, z.re, sum);
  write(1, plus_i_multiple(even, z.im, difference));
  write(2, minus_i_multiple(even, z.im, difference));
}

template <size_t radix>
POLYMUL_INLINE void dft(Cell (&y)[radix], const Cell (&x)[radix]) {
  if constexpr (radix == 2) {
    y[0] = x[0] + x[1];
    y[1] = x[0] - x[1];
  } else if constexpr (radix == 3) {
    dft_of_three(x[0], x[1], x[2], [&](size_t k, Cell value) { y[k] = value; });
  } else if constexpr (radix == 4) {
    const Cell even_sum = x[0] + x[2];
    const Cell even_difference = x[0] - x[2];
    const Cell odd_sum = x[1] + x[3];
    const Cell odd_difference = x[1] - x[3];
    y[0] = even_sum + odd_sum;
    y[1] = plus_i_times(even_difference, odd_difference);
    y[2] = even_sum - odd_sum;
    y[3] = minus_i_times(even_difference, odd_difference);
  } else {
    odd_dft(y, x);
  }
}

/// The butterflies of one node. `read(r)` gives a butterfly's cell r and `write(r, cell)` takes it.
template <size_t radix>
class ComplexButterfly {
 public:
  POLYMUL_INLINE explicit ComplexButterfly(const fft::Root* roots) {
#pragma GCC unroll 7
    for (size_t r = 1; r < radix; ++r) twiddles_[r - 1] = Cell::of(roots[r - 1]);
  }

  /// Scales every output of join but the first.
  POLYMUL_INLINE void scale_twiddles(Cell::Real scale) {
#pragma GCC unroll 7
    for (Cell& twiddle : twiddles_) twiddle = twiddle * scale;
  }

  /// `read` may give a Cell::Real for a cell with no imaginary part.
  template <class Read, class Write>
  POLYMUL_INLINE void split(Read read, Write write) const {
    Cell x[radix];
    Cell y[radix];
    x[0] = as_cell(read(0));
#pragma GCC unroll 7
    for (size_t r = 1; r < radix; ++r) x[r] = twiddles_[r - 1] * read(r);
    dft(y, x);
#pragma GCC unroll 7
    for (size_t r = 0; r < radix; ++r) write(r, y[r]);
  }

  template <class Read, class Write>
  POLYMUL_INLINE void join(Read read, Write write) const {
    Cell x[radix];
    Cell y[radix];
#pragma GCC unroll 7
    for (size_t r = 0; r < radix; ++r) x[r] = read(r);
    dft(y, x);
    write(0, y[0]);
#pragma GCC unroll 7
    for (size_t r = 1; r < radix; ++r) write(r, times_conjugate(y[radix - r], twiddles_[r - 1]));
  }

 private:
  Cell twiddles_[radix - 1];
};

/// Reads and writes the cells of one butterfly where they lie.
struct Strided {
  double* cells;
  size_t stride;

  POLYMUL_INLINE Cell operator()(size_t r) const {
    return Cell::read(cells + r * stride * Cell::doubles);
  }
  POLYMUL_INLINE void operator()(size_t r, Cell value) const {
    value.write(cells + r * stride * Cell::doubles);
  }
};

enum class Direction : bool { split, join };

template <size_t radix, Direction direction>
POLYMUL_INLINE void run_pass(const fft::Pass pass) {
  const ComplexButterfly<radix> butterfly(pass.roots);
  for (size_t j = pass.begin; j < pass.end; ++j) {
    const Strided cells{pass.cells + j * Cell::doubles, pass.stride};
    if constexpr (direction == Direction::split) {
      butterfly.split(cells, cells);
    } else {
      butterfly.join(cells, cells);
    }
  }
}

/// The same pass over `count` consecutive nodes.
template <size_t radix, Direction direction>
POLYMUL_INLINE void run_nodes(fft::Pass pass, size_t count) {
  for (; count != 0; --count) {
    run_pass<radix, direction>(pass);
    pass.cells += radix * pass.stride * Cell::doubles;
    pass.roots += radix - 1;
  }
}

/// In place, for radix 3, 4, 5 or 7.
template <Direction direction>
[[gnu::noinline]] void inner_pass(size_t radix, const fft::Pass& pass, size_t count) {
  if (radix == 4) return run_nodes<4, direction>(pass, count);
  if (radix == 3) return run_nodes<3, direction>(pass, count);
  radix == 5 ? run_nodes<5, direction>(pass, count) : run_nodes<7, direction>(pass, count);
}

}  // namespace polymul::detail::POLYMUL_SET
