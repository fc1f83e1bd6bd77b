// A vector from each of several parallel arrays, such as the limbs of a vector of words.
#pragma once

#include "simd/lanes.hpp"

namespace polymul::detail::POLYMUL_SET {

template <class Lane, size_t count>
struct Planes {
  Vec<Lane> vectors[count];

  POLYMUL_INLINE static Planes zeros() {
    Planes planes;
#pragma GCC unroll 8
    for (Vec<Lane>& vector : planes.vectors) vector = broadcast(Lane{0});
    return planes;
  }

  POLYMUL_INLINE Vec<Lane> operator[](size_t plane) const { return vectors[plane]; }
};

template <class Lane, size_t count, size_t length>
POLYMUL_INLINE Planes<Lane, count> load_planes(const Lane (&from)[count][length], size_t index) {
  Planes<Lane, count> planes;
#pragma GCC unroll 8
  for (size_t p = 0; p < count; ++p) planes.vectors[p] = load(from[p] + index);
  return planes;
}

template <class Lane, size_t count, size_t length>
POLYMUL_INLINE void store_planes(Lane (&to)[count][length], size_t index,
                                 const Planes<Lane, count>& planes) {
#pragma GCC unroll 8
  for (size_t p = 0; p < count; ++p) store(to[p] + index, planes[p]);
}

}  // namespace polymul::detail::POLYMUL_SET
