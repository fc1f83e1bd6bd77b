// The linear-time passes around products: Karatsuba's additions, and scans of the inputs.
#pragma once

#include "simd/words/words.hpp"

namespace polymul::detail::POLYMUL_SET {

/// out += x, both reduced.
template <class Word, class Modulus>
void add_words(Word* out, const Word* x, size_t size, Modulus modulus) {
  const LaneRing<Word, Modulus> ring(modulus);
  for_each_vector<Word>(0, size, [&](size_t i, auto count) POLYMUL_INLINE_LAMBDA {
    const Vec<Word> sum =
        ring.add(load_words<Word>(out + i, count), load_words<Word>(x + i, count));
    store_words(out + i, sum, count);
  });
}

/// See `fold` in dense/words/karatsuba.hpp.
template <class Word, class Modulus>
void fold_words(Word* out, const Word* x, size_t half, size_t rest, Modulus modulus) {
  const LaneRing<Word, Modulus> ring(modulus);
  const auto read = [&](size_t i, auto count) POLYMUL_INLINE_LAMBDA {
    return ring.reduce(load_words<Word>(x + i, count));
  };
  for_each_vector<Word>(0, rest, [&](size_t i, auto count) POLYMUL_INLINE_LAMBDA {
    store_words(out + i, ring.subtract(read(i, count), read(half + i, count)), count);
  });
  for_each_vector<Word>(rest, half, [&](size_t i, auto count) POLYMUL_INLINE_LAMBDA {
    store_words(out + i, read(i, count), count);
  });
}

/// See `recombine` in dense/words/karatsuba.hpp. One pass over the quarters L0 L1 H0 H1 of `out`:
/// with t = L1 + H0, L1 becomes t + L0 - M0 and H0 becomes t + H1 - M1.
template <class Word, class Modulus>
void recombine_words(Word* out, const Word* middle, size_t half, size_t high_size,
                     Modulus modulus) {
  const LaneRing<Word, Modulus> ring(modulus);
  const auto update = [&](size_t i, auto count, Vec<Word> h1) POLYMUL_INLINE_LAMBDA {
    const auto at = [&](const Word* from)
                        POLYMUL_INLINE_LAMBDA { return load_words<Word>(from + i, count); };
    const Vec<Word> t = ring.add(at(out + half), at(out + 2 * half));
    const Vec<Word> l1 = ring.subtract(t, ring.subtract(at(middle), at(out)));
    const Vec<Word> h0 = ring.subtract(t, ring.subtract(at(middle + half), h1));
    store_words(out + half + i, l1, count);
    store_words(out + 2 * half + i, h0, count);
  };
  const size_t h1_size = excess(high_size, half);
  for_each_vector<Word>(0, h1_size, [&](size_t i, auto count) POLYMUL_INLINE_LAMBDA {
    update(i, count, load_words<Word>(out + 3 * half + i, count));
  });
  for_each_vector<Word>(h1_size, half - 1, [&](size_t i, auto count) POLYMUL_INLINE_LAMBDA {
    update(i, count, broadcast(Word{0}));
  });

  // L1 and M1 are one short, and H0 may be.
  const size_t last = half - 1;
  const Vec<Word> h0 = broadcast(high_size > last ? out[2 * half + last] : Word{0});
  const Vec<Word> gap =
      ring.subtract(h0, ring.subtract(broadcast(middle[last]), broadcast(out[last])));
  store_first(out + half + last, gap, 1);
}

template <class T>
POLYMUL_INLINE bool all_finite(const T* x, size_t size) {
  Vec<T> poison = broadcast(T{0});  // Zero times NaN or infinity is NaN, and NaN stays.
  for_each_vector<T>(0, size, [&](size_t i, auto count) POLYMUL_INLINE_LAMBDA {
    poison += load_words<T>(x + i, count) * broadcast(T{0});
  });
  return all(poison == broadcast(T{0}));
}

/// The least k with -2^k <= x[i] < 2^k for all i.
inline unsigned signed_bits(const u64* x, size_t size) {
  Vec<u64> changes = broadcast(u64{0});  // Bits that differ from the one below them.
  for_each_vector<u64>(0, size, [&](size_t i, auto count) POLYMUL_INLINE_LAMBDA {
    const Vec<u64> words = load_words<u64>(x + i, count);
    changes |= words ^ (words << 1);
  });
  u64 by_lane[lanes<u64>];
  store(by_lane, changes);
  u64 seen = 0;
  for (const u64 lane : by_lane) seen |= lane;
  return bit_length(seen >> 1);
}

}  // namespace polymul::detail::POLYMUL_SET
