// The library's view of the public rings.
#pragma once

#include "base/word.hpp"
#include "polymul/rings.hpp"

/// Expand to INSTANTIATE(Ring) for each ring, for explicit instantiations.
#define POLYMUL_FOR_FLOAT_RINGS(INSTANTIATE) INSTANTIATE(Float32) INSTANTIATE(Float64)
#define POLYMUL_FOR_EXACT_WORD_RINGS(INSTANTIATE) \
  INSTANTIATE(Int64) INSTANTIATE(Wrap64) INSTANTIATE(Mod32) INSTANTIATE(Mod64)
#define POLYMUL_FOR_WORD_RINGS(INSTANTIATE) \
  POLYMUL_FOR_FLOAT_RINGS(INSTANTIATE) POLYMUL_FOR_EXACT_WORD_RINGS(INSTANTIATE)
#define POLYMUL_FOR_ALL_RINGS(INSTANTIATE) \
  POLYMUL_FOR_WORD_RINGS(INSTANTIATE) INSTANTIATE(Integers) INSTANTIATE(Rationals)

namespace polymul::detail {

template <class R>
concept ExactWordRing = WordRing<R> && !FloatRing<R>;

struct RingAccess {
  template <class Word>
  static u64 reciprocal(const Modular<Word>& ring) {
    return ring.reciprocal_;
  }
};

inline Modulus32 modulus_of(const Mod32& ring) {
  return {ring.modulus(), RingAccess::reciprocal(ring)};
}

inline Modulus64 modulus_of(const Mod64& ring) {
  return {ring.modulus(), RingAccess::reciprocal(ring)};
}

/// The modulus of Mod32 and Mod64. Any other ring gives 0, which for Wrap64 stands for 2^64.
template <class R>
u64 modulus_or_zero(const R& ring) {
  if constexpr (ModularRing<R>) {
    return ring.modulus();
  } else {
    return 0;
  }
}

}  // namespace polymul::detail
