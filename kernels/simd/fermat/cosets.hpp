// Transforms of odd size across the cosets of a leaf. Done twice, one reverses their order.
#pragma once

#include "isa/fermat_kernels.hpp"
#include "simd/fft/butterflies.hpp"

namespace polymul::detail::POLYMUL_SET::fermat {

template <size_t count>
POLYMUL_INLINE void mix_few(Cell (&y)[count], const Cell (&x)[count]) {
  if constexpr (count == 1) {
    y[0] = x[0];
  } else {
    odd_dft(y, x);
  }
}

/// As odd_dft for any size, on all cells of the spectra, two at a time.
[[gnu::noinline]] inline void mix_many(double* spectra, const Leaf& leaf) {
  const size_t count = leaf.cosets;
  const size_t stride = leaf.spectrum_stride / Cell::doubles;
  const fft::Root* const roots = leaf.coset_roots;
  for (double* const end = spectra + leaf.digits; spectra != end; spectra += 2 * Cell::doubles) {
    const auto both = [&](auto task) __attribute__((always_inline)) {
      task(0, Strided{spectra, stride});
      task(1, Strided{spectra + Cell::doubles, stride});
    };
    Cell sums[most_fermat_cosets / 2 + 1][2];
    Cell differences[most_fermat_cosets / 2 + 1][2];
    both([&](size_t c, Strided cells) {
      Cell total = sums[0][c] = cells(0);
      for (size_t j = 1; 2 * j < count; ++j) {
        const Cell low = cells(j);
        const Cell high = cells(count - j);
        sums[j][c] = low + high;
        differences[j][c] = low - high;
        total = total + sums[j][c];
      }
      cells(0, total);
    });
    for (size_t k = 1; 2 * k < count; ++k) {
      Cell even[2] = {sums[0][0], sums[0][1]};
      Cell odd[2] = {as_cell(broadcast(0.0)), as_cell(broadcast(0.0))};
      for (size_t j = 1, power = k; 2 * j < count; ++j, power = add_mod(power, k, count)) {
        const Cell z = Cell::of(roots[power]);
        both([&](size_t c, Strided) {
          const Cell d = differences[j][c];
          even[c] = {fma(sums[j][c].re, z.re, even[c].re), fma(sums[j][c].im, z.re, even[c].im)};
          odd[c] = {fma(d.re, z.im, odd[c].re), fma(d.im, z.im, odd[c].im)};
        });
      }
      both([&](size_t c, Strided cells) {
        cells(k, plus_i_times(even[c], odd[c]));
        cells(count - k, minus_i_times(even[c], odd[c]));
      });
    }
  }
}

}  // namespace polymul::detail::POLYMUL_SET::fermat
