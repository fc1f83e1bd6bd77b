// Steps on one or two residues, at any turn. isa/fermat_kernels.hpp has the contracts.
#pragma once

#include "simd/fermat/packing.hpp"

namespace polymul::detail::POLYMUL_SET::fermat {

/// Signs are masks, since a branch on them could not be foreseen.
inline void add_pieces(u64* out, size_t words, const FermatPiece* pieces, const u64* residues) {
  for (size_t begin = 0; begin != words; begin = pieces++->end) {
    const auto [a, b] = pieces->firsts;
    const u64* const x = residues + a.index;
    const u64* const y = residues + b.index;
    const Words x_mask(a.sign < 0 ? ~u64{0} : 0);
    const Words y_mask(b.sign < 0 ? ~u64{0} : 0);
    fill_words(out, begin, pieces->end, false, x_mask + y_mask, [&](size_t t) {
      return (load(x + (t - begin)) ^ x_mask) + (load(y + (t - begin)) ^ y_mask);
    });
  }
}

inline void shift_down(u64* out, const u64* in, size_t count, unsigned bits) {
  const auto up = static_cast<int>(fermat_word_bits - bits);
#pragma GCC unroll 2
  for (size_t t = 0; t < count; t += lanes<u64>) {
    const Words own = integers::shift_down(load(in + t), bits);
    store(out + t, own + ((load(in + t + 1) << up) & Words(word_mask)));
  }
}

/// Words that wrap between x0 and x1 change sign on the way.
template <bool is_negated>
POLYMUL_INLINE void pair_stretch(u64* x0, u64* x1, size_t length, Words bias) {
  const auto run_one = [&](size_t t, auto put) __attribute__((always_inline)) {
    const Words first = load_once(x0 + t);
    const Words second = load_once(x1 + t);
    const Words common = in_register(is_negated ? bias - second : bias + first);
    put(x0 + t, common + (is_negated ? first : second));
    put(x1 + t, common - (is_negated ? first : second));
  };
  const size_t whole = length - length % lanes<u64>;
#pragma GCC unroll 2
  for (size_t t = 0; t != whole; t += lanes<u64>)
    run_one(t, [](u64* to, Words value) { store(to, value); });
  if (whole != length)
    run_one(whole, [&](u64* to, Words value) { store_first(to, value, length - whole); });
}

inline void pair(u64* x0, u64* x1, size_t words, size_t turn, u64 bias) {
  const size_t offset = turn - (turn < words ? 0 : words);
  const auto run = [&](u64* first, u64* second, size_t length, bool is_negated) {
    is_negated ? pair_stretch<true>(first, second, length, Words(bias))
               : pair_stretch<false>(first, second, length, Words(bias));
  };
  run(x0 + offset, x1, words - offset, turn >= words);
  run(x0, x1 + (words - offset), offset, turn < words);
}

}  // namespace polymul::detail::POLYMUL_SET::fermat
