// The rings that sparse products and product trees are written for. Int64 and Rationals go through
// Integers, so that a partial result may overflow and fractions are reduced once.
#pragma once

#include "base/rings.hpp"

#define POLYMUL_FOR_CORE_WORD_RINGS(INSTANTIATE) \
  POLYMUL_FOR_FLOAT_RINGS(INSTANTIATE) INSTANTIATE(Wrap64) INSTANTIATE(Mod32) INSTANTIATE(Mod64)
#define POLYMUL_FOR_CORE_RINGS(INSTANTIATE) \
  POLYMUL_FOR_CORE_WORD_RINGS(INSTANTIATE) INSTANTIATE(Integers)

namespace polymul::detail {

template <class R>
concept CoreWordRing = WordRing<R> && !std::same_as<R, Int64>;

template <class R>
concept CoreRing = CoreWordRing<R> || std::same_as<R, Integers>;

}  // namespace polymul::detail
