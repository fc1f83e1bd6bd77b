// From residues to the floating-point transform of their digits, and back. The levels below its
// root are those of simd/fft/. dense/integers/fermat/plan.cpp bounds the rounding errors.
#pragma once

#include "simd/fermat/cosets.hpp"
#include "simd/fermat/packing.hpp"

namespace polymul::detail::POLYMUL_SET::fermat {

/// Calls task.operator()<radix, count>(k) for each group of `count` cosets from k on.
template <class Task>
POLYMUL_INLINE void for_fused_cosets(const Leaf& leaf, Task task) {
  const auto run = [&]<size_t count>() {
    for (size_t k = 0; k < leaf.cosets; k += count) {
      leaf.radix == 2 ? task.template operator()<2, count>(k)
                      : task.template operator()<4, count>(k);
    }
  };
  if (leaf.cosets == 3) return run.template operator()<3>();
  if (leaf.cosets == 5) return run.template operator()<5>();
  leaf.cosets == 7 ? run.template operator()<7>() : run.template operator()<1>();
}

template <size_t radix, size_t count>
[[gnu::noinline]] void split_roots(double* spectra, const u32* words, const Leaf& leaf) {
  const ComplexButterfly<radix> butterfly(leaf.roots);
  const size_t half = leaf.digits / 2;
  const size_t stride = half / Cell::width / radix;
  const size_t residue_stride = leaf.residue_stride;
  const size_t spectrum_stride = leaf.spectrum_stride;
  // The residues that follow these in memory are the next leaf's.
  const u32* ahead = words + leaf.digits + fermat_padding / sizeof(u32);
  constexpr size_t step = radix * Cell::doubles;
  constexpr size_t line_words = 16;
  for (size_t j = 0; j < stride;
       ++j, words += Cell::width, spectra += Cell::doubles, ahead += step) {
    Cell mixed[radix][count];
#pragma GCC unroll 4
    for (size_t r = 0; r < radix; ++r) {
      Cell cells[count];
#pragma GCC unroll 7
      for (size_t k = 0; k < count; ++k) {
        const u32* const real = words + k * residue_stride + r * stride * Cell::width;
        cells[k] = {load_signed(real), load_signed(real + half)};
        if (r * Cell::doubles % line_words == 0) {
          __builtin_prefetch(ahead + k * residue_stride + r * Cell::doubles, 0, 2);
        }
      }
      mix_few(mixed[r], cells);
    }
#pragma GCC unroll 7
    for (size_t k = 0; k < count; ++k) {
      butterfly.split([&](size_t r) { return mixed[r][k]; },
                      Strided{spectra + k * spectrum_stride, stride});
    }
  }
}

inline void enter(double* spectra, const u32* residues, const Leaf& leaf) {
  for_fused_cosets(leaf, [&]<size_t radix, size_t count>(size_t k) {
    split_roots<radix, count>(spectra + k * leaf.spectrum_stride,
                              residues + k * leaf.residue_stride, leaf);
  });
  if (leaf.cosets > most_fused_cosets) mix_many(spectra, leaf);
}

/// Adding it rounds to an integer. The sum's two lowest digits are then balanced ones plus 2^15,
/// and its high word is what lies above them plus its own.
inline constexpr double digit_rounder = 0x1.8p52 + 0x80008000;
inline constexpr u64 rounder_bits = __builtin_bit_cast(u64, digit_rounder);

template <size_t radix, size_t count>
[[gnu::noinline]] void join_roots(u64* rounded, double* spectra, const Leaf& leaf) {
  const ComplexButterfly<radix> butterfly(leaf.roots);
  const size_t half = leaf.digits / 2;
  const size_t stride = half / Cell::width / radix;
  const size_t spectrum_stride = leaf.spectrum_stride;
  const Cell::Real scale = 1 / static_cast<double>(stride * radix * leaf.cosets);
  const Cell::Real rounder = digit_rounder;
  for (size_t j = 0; j < stride; ++j, rounded += Cell::width, spectra += Cell::doubles) {
    Cell joined[radix][count];
#pragma GCC unroll 7
    for (size_t k = 0; k < count; ++k) {
      butterfly.join(Strided{spectra + k * spectrum_stride, stride},
                     [&](size_t r, Cell value) { joined[r][k] = value; });
    }
#pragma GCC unroll 4
    for (size_t r = 0; r < radix; ++r) {
      Cell cells[count];
      mix_few(cells, joined[r]);
#pragma GCC unroll 7
      for (size_t k = 0; k < count; ++k) {
        u64* const real = rounded + k * spectrum_stride + r * stride * Cell::width;
        store(real, bit_cast<u64>(fma(cells[k].re, scale, rounder)));
        store(real + half, bit_cast<u64>(fma(cells[k].im, scale, rounder)));
      }
    }
  }
}

POLYMUL_INLINE void carry_twice(u32* words, size_t digits, size_t turn, u64* scratch) {
  // What the last two integers carry out comes back negated, from two before the first.
  const u64* const end = scratch + digits;
  const auto high_part = [](u64 bits) { return (bits >> 32) - (rounder_bits >> 32); };
  const u64 last_middle = (end[-1] >> 16 & 0xFFFF) - 0x8000;
  scratch[-2] = rounder_bits - ((high_part(end[-2]) + last_middle) << 32);
  scratch[-1] = rounder_bits - (high_part(end[-1]) << 32);

  // The low digit of an integer, the middle one of that before, and the high word of the next back.
  const auto pieces = [](const u64* from) __attribute__((always_inline)) {
    return narrowed([&](size_t lane) {
      const auto at = [&](std::ptrdiff_t bytes) {
        return Vec<u64>(load_bytes<decltype(Vec<u64>().data)>(from + lane, bytes));
      };
      const Vec<u64> digit(0xFFFF);
      return (at(0) & digit) + (at(-6) & digit) + at(-12);
    });
  };
  const Words bias(static_cast<u32>(rounder_bits >> 32) + 0x10000);
  const bool negated = turn >= digits;
  const size_t offset = turn - (negated ? digits : 0);
  fill_words(words, 0, offset, !negated, bias, [&](size_t t) { return pieces(end - offset + t); });
  fill_words(words, offset, digits, negated, bias,
             [&](size_t t) { return pieces(scratch + (t - offset)); });
}

inline void leave(u32* residues, size_t turn, double* spectra, const Leaf& leaf, u64* scratch) {
  if (leaf.cosets > most_fused_cosets) mix_many(spectra, leaf);
  for_fused_cosets(leaf, [&]<size_t radix, size_t count>(size_t k) {
    join_roots<radix, count>(scratch + k * leaf.spectrum_stride, spectra + k * leaf.spectrum_stride,
                             leaf);
  });
  // Mixing twice has reversed the order.
  for (size_t k = 0; k < leaf.cosets; ++k) {
    carry_twice(residues + (k == 0 ? 0 : leaf.cosets - k) * leaf.residue_stride, leaf.digits, turn,
                scratch + k * leaf.spectrum_stride);
  }
}

}  // namespace polymul::detail::POLYMUL_SET::fermat
