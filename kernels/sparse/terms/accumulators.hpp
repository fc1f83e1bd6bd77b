// Sums of products of coefficients, in a fixed width and reduced only once. Each accumulator has
//   Input, Sum               a coefficient of an operand; a running sum, zero when all bits are
//   Word, width              the result, as `width` words
//   add(sum, x, y)           sum += x * y
//   finish(sum, words)       writes the result, and tells whether it is non-zero
#pragma once

#include <algorithm>
#include <exception>

#include "base/workspace.hpp"
#include "dense/values/fixed_limbs.hpp"
#include "sparse/terms/interval.hpp"
#include "sparse/terms/term_list.hpp"

namespace polymul::detail {

/// Floats, and integers modulo 2^64.
template <class T>
struct PlainAccumulator {
  using Input = T;
  using Sum = T;
  using Word = T;
  static constexpr size_t width = 1;

  static void add(T& sum, T x, T y) { sum += x * y; }
  static bool finish(T sum, T* words) { return (*words = sum) != 0; }
};

/// Fewer than 2^64 products below 2^64 fit 128 bits.
struct Mod32Accumulator {
  using Input = u32;
  using Sum = u128;
  using Word = u32;
  static constexpr size_t width = 1;

  Modulus32 modulus;

  static void add(u128& sum, u32 x, u32 y) { sum += u64{x} * y; }
  bool finish(u128 sum, u32* words) const {
    u64 low = low_word(sum);
    if (high_word(sum) != 0) {
      const u64 top = modulus.reduce(u64{modulus.reduce(high_word(sum))} << 32 | low >> 32);
      low = top << 32 | static_cast<u32>(low);
    }
    return (*words = modulus.reduce(low)) != 0;
  }
};

/// sum += top * 2^128 + low.
inline void add_to_three_limbs(Limbs<3>& sum, u128 low, u64 top) {
  const u128 total = (u128{sum[1]} << 64 | sum[0]) + low;
  sum = {low_word(total), high_word(total), sum[2] + top + (total < low)};
}

/// Fewer than 2^64 products below n^2 fit three limbs, with the top one below n.
struct Mod64Accumulator {
  using Input = u64;
  using Sum = Limbs<3>;
  using Word = u64;
  static constexpr size_t width = 1;

  Modulus64 modulus;

  static void add(Sum& sum, u64 x, u64 y) { add_to_three_limbs(sum, wide_product(x, y), 0); }
  bool finish(const Sum& sum, u64* words) const {
    return (*words = modulus.reduce(modulus.reduce(sum[2], sum[1]), sum[0])) != 0;
  }
};

/// Integers of `input_limbs` in two's complement, whose sums the caller knows to fit `sum_limbs`.
/// Either the inputs are single limbs, or they are as wide as the sum and multiply modulo its size.
template <size_t input_limbs, size_t sum_limbs>
struct LimbAccumulator {
  using Input = Limbs<input_limbs>;
  using Sum = Limbs<sum_limbs>;
  using Word = u64;
  static constexpr size_t width = sum_limbs;

  static void add(Sum& sum, const Input& x, const Input& y) {
    if constexpr (sum_limbs == 1) {
      sum[0] += x[0] * y[0];
    } else if constexpr (input_limbs == sum_limbs) {
      add_wrapped_product(sum, x, y);
    } else {
      const auto product = static_cast<u128>(i128{static_cast<i64>(x[0])} * static_cast<i64>(y[0]));
      if constexpr (sum_limbs == 2) {
        const u128 total = (u128{sum[1]} << 64 | sum[0]) + product;
        sum = {low_word(total), high_word(total)};
      } else {
        add_to_three_limbs(sum, product, sign_fill(high_word(product)));
      }
    }
  }

  static bool finish(const Sum& sum, u64* words) {
    u64 seen = 0;
    for (size_t i = 0; i < width; ++i) seen |= words[i] = sum[i];
    return seen != 0;
  }
};

/// Integers whose products fit one limb, and whose sums are only likely to.
struct CheckedAccumulator {
  struct Overflow : std::exception {};

  using Input = i64;
  using Sum = i64;
  using Word = u64;
  static constexpr size_t width = 1;

  static void add(i64& sum, i64 x, i64 y) {
    if (__builtin_add_overflow(sum, x * y, &sum)) throw Overflow();
  }
  static bool finish(i64 sum, u64* words) { return (*words = static_cast<u64>(sum)) != 0; }
};

/// Appends the interval's non-zero terms. Each sum is taken in the order of the rows, however the
/// product is cut into intervals, so floats round alike on any number of threads.
template <class Accumulator>
void accumulate(const Accumulator accumulator, const typename Accumulator::Input* a,
                const typename Accumulator::Input* b, const Interval& interval,
                TermList<typename Accumulator::Word>& out) {
  using Sum = typename Accumulator::Sum;
  const Scratch<Sum> room(interval.slot_count);
  Sum* sums = room.data();
  std::memset(sums, 0, room.size() * sizeof(Sum));
  interval.for_each_pair([=](size_t i) {
    return [=, x = a[i]](size_t slot, size_t j) { Accumulator::add(sums[slot], x, b[j]); };
  });

  // A zero is written too, and then overwritten.
  const size_t most = smaller(interval.slot_count, interval.band.pairs + 1);
  u64* exponents = out.exponents.room(most);
  auto* words = out.words.room(most * Accumulator::width);
  size_t count = 0;
  interval.for_each_slot([=](size_t slot) { return sums[slot]; },
                         [&](const Sum& sum, u64 exponent) {
                           exponents[count] = exponent;
                           count += accumulator.finish(sum, words + count * Accumulator::width);
                         });
  out.exponents.advance(count);
  out.words.advance(count * Accumulator::width);
}

}  // namespace polymul::detail
