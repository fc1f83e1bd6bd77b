// The interior of a long product of floats, where every coefficient takes all of b.
//
//     out   |/ / /|  tile  |  tile  |  tile  |\ \ \|
//           0    m-1                         n
//
// A tile of the output stays in registers while a slides under it, straight from the caller's
// array. Nothing is copied or padded, so this runs at the speed of the FMA units.
#pragma once

#include "simd/words/steps.hpp"

namespace polymul::detail::POLYMUL_SET {

template <class T>
class FloatInterior {
  static constexpr size_t group = lanes<T>;
  static constexpr size_t width = many_registers ? 16 : 10;

 public:
  static constexpr size_t tile = width * group;

  /// out[k] = the sum of a[k - j] b[j] over j < m, for k < count. count >= tile.
  static void run(T* out, size_t count, const T* a, const T* b, size_t m) {
    for (size_t k = 0; k + tile < count; k += tile) run_tile(out + k, a + k, b, m);
    run_tile(out + count - tile, a + count - tile, b, m);
  }

 private:
  static void run_tile(T* out, const T* a, const T* b, size_t m) {
    Vec<T> sums[width];
#pragma GCC unroll 16
    for (Vec<T>& sum : sums) sum = broadcast(T{0});
    size_t j = 0;
    for (; j + 4 * group <= m; j += 4 * group) add_rows<4>(sums, a - j, b + j, group);
    if (j + 2 * group <= m) {
      add_rows<2>(sums, a - j, b + j, group);
      j += 2 * group;
    }
    add_rows<1>(sums, a - j, b + j, m - j);
#pragma GCC unroll 16
    for (size_t v = 0; v < width; ++v) store(out + v * group, sums[v]);
  }

  /// Rows that are a vector apart meet the same loads of a, one vector later.
  template <size_t groups>
  POLYMUL_INLINE static void add_rows(Vec<T>* sums, const T* a, const T* b, size_t height) {
#pragma GCC unroll 1
    for (size_t r = 0; r < height; ++r) {
      Vec<T> factors[groups];
#pragma GCC unroll 4
      for (size_t g = 0; g < groups; ++g) factors[g] = broadcast(b[(groups - 1 - g) * group + r]);
#pragma GCC unroll 20
      for (size_t c = 0; c < width + groups - 1; ++c) {
        const Vec<T> column = load_once(a - r - (groups - 1) * group + c * group);
#pragma GCC unroll 4
        for (size_t g = 0; g < groups; ++g) {
          if (c >= g && c - g < width) sums[c - g] = fma(column, factors[g], sums[c - g]);
        }
      }
    }
  }
};

}  // namespace polymul::detail::POLYMUL_SET
