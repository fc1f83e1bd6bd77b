// Products of a tile of integers with constants, by floating-point transforms along their digits.
// Lanes never mix, so a tile's vectors are just consecutive butterflies of one node.
// dense/integers/group_plan.cpp bounds the rounding errors.
#pragma once

#include "simd/fft/butterflies.hpp"
#include "simd/integers/product_sums.hpp"

namespace polymul::detail::POLYMUL_SET::integers {

/// The doubles of one point of a spectrum.
inline constexpr size_t point_doubles = 2 * tile;

/// The sum with it of any |x| <= 2^51 is rounded to an integer, and its bits count the units.
inline constexpr double unit_counter = 0x1.8p52;

/// Half the base is added to every digit beforehand, and taken off each afterwards. That balances
/// them with no second chain of carries.
inline void split_columns(double* digits, size_t count, unsigned small_bits, const u64* columns,
                          const Combination& combination) {
  const unsigned column_bits = combination.digit_bits;
  const size_t column_count = combination.columns + 1;
  const u64 column_mask = (u64{1} << column_bits) - 1;
  const u64 half = u64{1} << (small_bits - 1);
  u64 halves = 0;
  for (unsigned bit = 0; bit < 64; bit += small_bits) halves |= half << bit;
  const Words mask = broadcast(2 * half - 1);
  const Words counter = bit_cast<u64>(broadcast(unit_counter));
  const Vec<double> offset = broadcast(unit_counter + static_cast<double>(half));

  Words carries[tile_vectors];
  Words buffers[tile_vectors];
  across_tile([&](size_t v) { carries[v] = buffers[v] = broadcast(u64{0}); });
  unsigned filled = 0;
  for (size_t t = 0; count != 0; ++t) {
    const Words bias = broadcast((halves >> filled) & column_mask);
    across_tile([&](size_t v) {
      Words total = carries[v] + bias;
      if (t < column_count) total += load(columns + t * tile + v * lanes<u64>);
      buffers[v] |= (total & broadcast(column_mask)) << static_cast<int>(filled);
      carries[v] = shift_down(total, column_bits);
    });
    for (filled += column_bits; filled >= small_bits && count != 0; filled -= small_bits) {
      across_tile([&](size_t v) {
        store(digits + v * lanes<u64>, bit_cast<double>((buffers[v] & mask) | counter) - offset);
        buffers[v] = buffers[v] >> static_cast<int>(small_bits);
      });
      digits += tile;
      --count;
    }
  }
}

/// The levels of radix 4 under each child of the root, which stays in the cache meanwhile.
template <Direction direction>
void run_children(double* spectrum, size_t children, const DigitTransform& transform) {
  const size_t child_cells = transform.cells / children;
  for (size_t child = 0; child < children; ++child, spectrum += child_cells * point_doubles) {
    for (size_t step = 1; step < child_cells; step *= 4) {
      const size_t nodes = direction == Direction::split ? step : child_cells / 4 / step;
      const size_t stride = child_cells / 4 / nodes * tile_vectors;
      const fft::Root* roots = transform.roots + (children * nodes - 1) + 3 * child * nodes;
      run_nodes<4, direction>({spectrum, stride, 0, stride, roots}, nodes);
    }
  }
}

/// `read(j)` gives cell j of the tile's vectors, laid end to end.
template <size_t radix, class Read>
POLYMUL_INLINE void split_root(double* spectrum, const DigitTransform& transform, Read read) {
  const ComplexButterfly<radix> butterfly(transform.roots);
  const size_t stride = transform.cells / radix * tile_vectors;
  for (size_t j = 0; j < stride; ++j) {
    butterfly.split([&](size_t r) { return read(j + r * stride); },
                    Strided{spectrum + j * Cell::doubles, stride});
  }
  run_children<Direction::split>(spectrum, radix, transform);
}

POLYMUL_INLINE bool has_root_radix_4(const DigitTransform& transform) {
  return __builtin_ctzll(transform.cells) % 2 == 0;
}

inline void transform_digits(double* spectrum, const double* digits, bool is_long,
                             const DigitTransform& transform) {
  const auto run = [&](auto read) {
    has_root_radix_4(transform) ? split_root<4>(spectrum, transform, read)
                                : split_root<2>(spectrum, transform, read);
  };
  const auto real = [digits](size_t j) { return load(digits + j * Cell::width); };
  const size_t upper = transform.cells * tile_vectors;
  is_long ? run([=](size_t j) { return Cell{real(j), real(j + upper)}; }) : run(real);
}

inline void multiply_spectra(double* spectra, const SpectrumMatrix& matrix) {
  const auto [entries, inputs, outputs, points, stride] = matrix;
  const fft::Root* entry = entries;
  for (size_t point = 0; point < points; ++point, spectra += point_doubles) {
    for (size_t j = 0; j < outputs; ++j) {
      Cell sums[tile_vectors];
      across_tile([&](size_t v) { sums[v] = as_cell(broadcast(0.0)); });
      const double* input = spectra;
      for (size_t i = inputs; i != 0; --i, input += stride) {
        const Cell factor = Cell::of(*entry++);
        across_tile([&](size_t v) {
          const Cell x = Cell::read(input + v * Cell::doubles);
          sums[v] = {fnma(x.im, factor.im, fma(x.re, factor.re, sums[v].re)),
                     fma(x.im, factor.re, fma(x.re, factor.im, sums[v].im))};
        });
      }
      double* const out = spectra + j * stride - point_doubles;
      across_tile([&](size_t v) { sums[v].write(out + v * Cell::doubles); });
    }
  }
}

/// Undoes the root's pass on two neighbouring points at a time, whose digits share their columns.
template <size_t radix>
POLYMUL_INLINE void add_root(u64* columns, double* spectrum, const DigitTransform& transform) {
  run_children<Direction::join>(spectrum, radix, transform);
  const ComplexButterfly<radix> butterfly(transform.roots);
  const size_t stride = transform.cells / radix * tile_vectors;
  const size_t upper = transform.cells / 2 * tile;
  const auto shift = static_cast<int>(transform.small_bits);
  const Vec<double> counter = broadcast(unit_counter);
  const Words offset = bit_cast<u64>(counter) + (bit_cast<u64>(counter) << shift);
  const auto add = [&](u64* place, Vec<double> low, Vec<double> high) {
    const Words pair = bit_cast<u64>(low + counter) + (bit_cast<u64>(high + counter) << shift);
    store(place, load(place) + (pair - offset));
  };
  for (size_t first = 0; first < stride; first += 2 * tile_vectors, columns += tile) {
    for (size_t v = 0; v < tile_vectors; ++v) {
      double* const cell = spectrum + (first + v) * Cell::doubles;
      Cell low[radix];
      butterfly.join(Strided{cell, stride}, [&](size_t r, Cell value) { low[r] = value; });
      butterfly.join(Strided{cell + point_doubles, stride}, [&](size_t r, Cell high) {
        u64* const place = columns + (r * stride / 2 + v) * Cell::width;
        add(place, low[r].re, high.re);
        add(place + upper, low[r].im, high.im);
      });
    }
  }
}

inline void add_spectrum(u64* columns, double* spectrum, const DigitTransform& transform) {
  has_root_radix_4(transform) ? add_root<4>(columns, spectrum, transform)
                              : add_root<2>(columns, spectrum, transform);
}

}  // namespace polymul::detail::POLYMUL_SET::integers
