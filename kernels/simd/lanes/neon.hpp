// What xsimd lacks on 64-bit NEON.
#pragma once

#include "simd/lanes/batch.hpp"

namespace polymul::detail::POLYMUL_SET {

inline constexpr bool has_ifma = false;
inline constexpr size_t vector_registers = 32;

POLYMUL_INLINE Vec<float> fma(Vec<float> a, Vec<float> b, Vec<float> c) {
  return vfmaq_f32(c, a, b);
}
POLYMUL_INLINE Vec<float> fms(Vec<float> a, Vec<float> b, Vec<float> c) {
  return vfmaq_f32(vnegq_f32(c), a, b);
}
POLYMUL_INLINE Vec<float> fnma(Vec<float> a, Vec<float> b, Vec<float> c) {
  return vfmsq_f32(c, a, b);
}
POLYMUL_INLINE Vec<double> fma(Vec<double> a, Vec<double> b, Vec<double> c) {
  return vfmaq_f64(c, a, b);
}
POLYMUL_INLINE Vec<double> fms(Vec<double> a, Vec<double> b, Vec<double> c) {
  return vfmaq_f64(vnegq_f64(c), a, b);
}
POLYMUL_INLINE Vec<double> fnma(Vec<double> a, Vec<double> b, Vec<double> c) {
  return vfmsq_f64(c, a, b);
}

POLYMUL_INLINE Vec<u64> multiply_low_halves(Vec<u64> a, Vec<u64> b) {
  return vmull_u32(vmovn_u64(a), vmovn_u64(b));
}

POLYMUL_INLINE Vec<u64> load_widened(const u32* from) { return vmovl_u32(vld1_u32(from)); }

POLYMUL_INLINE void store_narrowed(u32* to, Vec<u64> value) { vst1_u32(to, vmovn_u64(value)); }

template <class T>
POLYMUL_INLINE Vec<T> load_first(const T* from, size_t count) {
  T items[Vec<T>::size];
  for (size_t i = 0; i < Vec<T>::size; ++i) items[i] = i < count ? from[i] : T{};
  return Vec<T>::load_unaligned(items);
}

template <class T>
POLYMUL_INLINE void store_first(T* to, Vec<T> value, size_t count) {
  T items[Vec<T>::size];
  value.store_unaligned(items);
  for (size_t i = 0; i < Vec<T>::size; ++i) {
    if (i < count) to[i] = items[i];
  }
}

POLYMUL_INLINE Vec<u64> load_widened(const u32* from, size_t count) {
  return vmovl_u32(vget_low_u32(load_first(from, count)));
}

POLYMUL_INLINE void store_narrowed(u32* to, Vec<u64> value, size_t count) {
  store_first(to, Vec<u32>(vcombine_u32(vmovn_u64(value), vdup_n_u32(0))), count);
}

POLYMUL_INLINE Vec<double> round_to_nearest(Vec<double> x) { return vrndnq_f64(x); }

template <class T>
POLYMUL_INLINE auto is_below(Vec<T> a, Vec<T> b) {
  return a < b;
}

}  // namespace polymul::detail::POLYMUL_SET
