// Vectors of ring elements: moving them to and from memory, and adding them.
#pragma once

#include "simd/lanes.hpp"
#include "simd/words/job.hpp"

#define POLYMUL_INLINE_LAMBDA __attribute__((always_inline))

namespace polymul::detail::POLYMUL_SET {

/// A count that is known at compile time to fill a vector.
struct Full {};

/// Loads words into lanes of type Lane, which may be wider.
template <class Lane, class Word>
POLYMUL_INLINE Vec<Lane> load_words(const Word* from, Full /*count*/) {
  if constexpr (sizeof(Word) < sizeof(Lane)) {
    return load_widened(from);
  } else {
    return load(from);
  }
}

template <class Lane, class Word>
POLYMUL_INLINE Vec<Lane> load_words(const Word* from, size_t count) {
  if constexpr (sizeof(Word) < sizeof(Lane)) {
    return load_widened(from, count);
  } else {
    return load_first(from, count);
  }
}

template <class Word, class Vector>
POLYMUL_INLINE void store_words(Word* to, Vector value, Full /*count*/) {
  if constexpr (Vector::size < lanes<Word>) {
    store_narrowed(to, value);
  } else {
    store(to, value);
  }
}

template <class Word, class Vector>
POLYMUL_INLINE void store_words(Word* to, Vector value, size_t count) {
  if constexpr (Vector::size < lanes<Word>) {
    store_narrowed(to, value, count);
  } else {
    store_first(to, value, count);
  }
}

/// Calls visit(index, count) for each vector of [begin, end). The count is Full, but for the last.
template <class Lane, class Visit>
POLYMUL_INLINE void for_each_vector(size_t begin, size_t end, const Visit& visit) {
  for (; begin + lanes<Lane> <= end; begin += lanes<Lane>) {
    visit(begin, Full{});
    asm volatile("");  // Keeps a short loop from becoming a call of memcpy or memset.
  }
  if (begin < end) visit(begin, end - begin);
}

/// Ring arithmetic on lanes of type Lane. This is that of floats and of words that wrap.
template <class Lane, class Modulus>
struct LaneRing {
  POLYMUL_INLINE explicit LaneRing(Modulus /*none*/) {}
  POLYMUL_INLINE Vec<Lane> reduce(Vec<Lane> x) const { return x; }
  POLYMUL_INLINE Vec<Lane> add(Vec<Lane> a, Vec<Lane> b) const { return a + b; }
  POLYMUL_INLINE Vec<Lane> subtract(Vec<Lane> a, Vec<Lane> b) const { return a - b; }
};

/// Arithmetic modulo any n. `add` and `subtract` take and give residues in [0, n).
template <class Lane, class Modulus>
  requires requires(Modulus modulus) { modulus.n; }
struct LaneRing<Lane, Modulus> {
  POLYMUL_INLINE explicit LaneRing(Modulus of) : modulus(of), n(broadcast(Lane{of.n})) {}

  /// Any words. Reduced ones, the usual case, cost one comparison.
  POLYMUL_INLINE Vec<Lane> reduce(Vec<Lane> x) const {
    if (any(is_below<Lane>(n - broadcast(Lane{1}), x))) [[unlikely]] {
      Lane words[lanes<Lane>];
      store(words, x);
#pragma GCC unroll 1
      for (Lane& word : words) word = modulus.reduce(word);
      return load(words);
    }
    return x;
  }

  POLYMUL_INLINE Vec<Lane> add(Vec<Lane> a, Vec<Lane> b) const { return subtract(a, n - b); }

  /// b may also be n.
  POLYMUL_INLINE Vec<Lane> subtract(Vec<Lane> a, Vec<Lane> b) const {
    return select(is_below<Lane>(a, b), a - b + n, a - b);
  }

  Modulus modulus;
  Vec<Lane> n;
};

}  // namespace polymul::detail::POLYMUL_SET
