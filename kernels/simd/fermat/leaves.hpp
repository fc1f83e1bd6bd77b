// Products of two residues, by a floating-point transform of their digits.
// dense/integers/fermat/ring.cpp bounds the rounding errors.
//
// A vector takes the same digit from consecutive words, so no digit changes its lane. With four:
//
//     word      0        1        2        3        4        5
//     digit   0  1  2  3  4  5  6  7  8  9 10 11 12 13 14 15 16 17
//     cell 0  *        *        *        *
//     cell 1              *        *        *        *
//     cell 2                          *        *        *        *
//
// Cell j still starts at digit j lanes, so the tree is that of simd/fft/. But its lanes are three
// digits apart, so a cell at the point w is a residue modulo y^lanes - w^3.
#pragma once

#include "simd/fermat/packing.hpp"
#include "simd/fermat/passes.hpp"

namespace polymul::detail::POLYMUL_SET::fermat {

/// Where the cells whose index is `rest` modulo 3 start, within their run of words.
template <size_t rest>
struct Plane {
  static constexpr size_t word = rest * Cell::width / fermat_word_digits;
  static constexpr int digit = rest * Cell::width % fermat_word_digits;
};

template <class Task>
POLYMUL_INLINE void for_planes(Task task) {
  task(Plane<0>());
  task(Plane<1>());
  task(Plane<2>());
}

/// The mantissa of this counts units. One serves all digits, which spares registers.
inline constexpr double counter = 0x1p52;

template <int digit>
inline constexpr double digit_offset = counter + 0x8000 + (digit == 0 ? high_excess : 0);

/// One balanced digit of each biased word, plus digit_offset. The lowest includes what the word
/// before carries.
template <int digit>
POLYMUL_INLINE Cell::Real read_digits(const u64* words) {
  Words bits = with_low_digit(Words(__builtin_bit_cast(u64, counter)),
                              load_bytes(words, digit * fermat_digit_bits / 8));
  if constexpr (digit == 0) bits += carries_into(words);
  return bit_cast<double>(bits);
}

/// The last cells reach past the end, and must find there the first digits negated. The complement
/// of a balanced digit d is -1 - d, so those digits are made one less first.
POLYMUL_INLINE void wrap_digits(u64* words, size_t count) {
  words[-1] = wrapped_carry(words, count) << fermat_word_bits;
  for_planes([&]<class Cells>(Cells) {
    for (size_t t = 0; t != Cells::word; ++t)
      words[t] -= u64{1} << Cells::digit * fermat_digit_bits;
  });
  for (size_t t = 0; t != Plane<2>::word; ++t) words[count + t] = ~words[t];
}

[[gnu::noinline]] inline void split_root(double* spectrum, const u64* words, const Leaf& leaf) {
  const size_t half = leaf.words / 2;
  const size_t part = half / 4;
  const size_t stride = fermat_word_digits * part / Cell::width;
  for (const u64* const end = words + part; words != end; words += Cell::width) {
    for_planes([&]<class Cells>(Cells) __attribute__((always_inline)) {
      split_root_cells(
          [&](size_t r) __attribute__((always_inline)) {
            const u64* const real = words + Cells::word + r * part;
            return Cell{read_digits<Cells::digit>(real), read_digits<Cells::digit>(real + half)};
          },
          digit_offset<Cells::digit>, Strided{spectrum, stride});
      spectrum += Cell::doubles;
    });
  }
}

/// Adding it rounds to an integer, and the sum's low 48 bits are that plus 2^47.
inline constexpr double rounder = 0x1p52 + 0x1p47;
inline constexpr u64 rounder_bits = __builtin_bit_cast(u64, rounder);

/// For each digit of a word, the rounded sums of products that belong there.
struct Sums {
  u64* first;
  size_t stride;

  /// With room before each plane for the sums that wrap around to there.
  Sums(double* memory, size_t words)
      : first(reinterpret_cast<u64*>(memory) + 8), stride(words + 8) {}

  POLYMUL_INLINE u64* operator[](size_t digit) const { return first + digit * stride; }
};

[[gnu::noinline]] inline void join_root(Sums sums, double* spectrum, const Leaf& leaf) {
  const size_t half = leaf.words / 2;
  const size_t part = half / 4;
  const size_t stride = fermat_word_digits * part / Cell::width;
  const RootJoiner joiner(1 / static_cast<double>(4 * stride), rounder);
  for (size_t t = 0; t != part; t += Cell::width) {
    for_planes([&]<class Cells>(Cells) __attribute__((always_inline)) {
      joiner.join(Strided{spectrum, stride}, [&](size_t r, Cell value) {
        u64* const real = sums[Cells::digit] + t + r * part;
        store(real, bit_cast<u64>(value.re));
        store(real + half, bit_cast<u64>(value.im));
      });
      spectrum += Cell::doubles;
    });
  }
}

/// words = y^turn times the sums, each carried into the next word once.
[[gnu::noinline]] inline void add_up(u64* words, size_t count, size_t turn, Sums sums) {
  // A plane's sums start at its first cell's word. Those before are the last ones, negated.
  const u64* starts[fermat_word_digits];
  for_planes([&]<class Cells>(Cells) {
    u64* const start = sums[Cells::digit] - Cells::word;
    for (size_t t = 0; t != Cells::word; ++t) start[t] = 2 * rounder_bits - start[count + t];
    // Only the high part of this one is read.
    constexpr u64 high = ~(word_mask >> Cells::digit * fermat_digit_bits);
    start[-1] = 2 * rounder_bits - (start[count - 1] & high);
    starts[Cells::digit] = start;
  });
  // What the sums before have above their word, and what these have in it.
  const auto pieces = [lows = starts[0], middles = starts[1], highs = starts[2]](size_t t) {
    return load(lows + t) + without_digit<1>(load_bytes(middles + t, -4)) +
           without_digit<2>(load_bytes(highs + t, -6));
  };
  const Words bias(rounder_bits + (u64{1} << 15) + (u64{1} << 31));
  const bool negated = turn >= count;
  const size_t offset = turn - (negated ? count : 0);
  fill_words(words, 0, offset, !negated, bias,
             [&](size_t t) { return pieces(count - offset + t); });
  fill_words(words, offset, count, negated, bias, [&](size_t t) { return pieces(t - offset); });
}

inline void multiply(u64* a, u64* b, size_t turn, const Leaf& leaf) {
  double* const target = leaf.spectra[0];
  double* const fresh = a == b ? nullptr : leaf.spectra[1];
  wrap_digits(a, leaf.words);
  if (fresh != nullptr) wrap_digits(b, leaf.words);
  split_root(target, a, leaf);
  if (fresh != nullptr) split_root(fresh, b, leaf);
  const size_t cells = fermat_word_digits * leaf.words / Cell::doubles;
  walk_row<LeafTree>({target, fresh, fresh == nullptr ? target : fresh},
                     {leaf.roots + 3, 4, 0, 4, cells / 4});
  const Sums sums(leaf.spectra[1], leaf.words);
  join_root(sums, target, leaf);
  add_up(a, leaf.words, turn, sums);
}

}  // namespace polymul::detail::POLYMUL_SET::fermat
