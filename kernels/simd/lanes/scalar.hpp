// One-lane vectors with the interface of xsimd::batch, for any CPU.
#pragma once

#include "base/word.hpp"

namespace polymul::detail::POLYMUL_SET {

/// Whether fma rounds once, as exact arithmetic in doubles needs.
inline constexpr bool has_fma = false;
inline constexpr bool has_ifma = false;
inline constexpr size_t vector_registers = 16;

template <class T>
struct Vec {
  using value_type = T;
  static constexpr size_t size = 1;

  T data;

  Vec() = default;
  Vec(T value) : data(value) {}

  static Vec load_unaligned(const T* from) { return *from; }
  void store_unaligned(T* to) const { *to = data; }

  friend Vec operator-(Vec a) { return -a.data; }
  friend Vec operator~(Vec a) { return ~a.data; }
  friend Vec operator+(Vec a, Vec b) { return a.data + b.data; }
  friend Vec operator-(Vec a, Vec b) { return a.data - b.data; }
  friend Vec operator*(Vec a, Vec b) { return a.data * b.data; }
  friend Vec operator&(Vec a, Vec b) { return a.data & b.data; }
  friend Vec operator|(Vec a, Vec b) { return a.data | b.data; }
  friend Vec operator^(Vec a, Vec b) { return a.data ^ b.data; }
  friend Vec operator<<(Vec a, int bits) { return a.data << bits; }
  friend Vec operator>>(Vec a, int bits) { return a.data >> bits; }
  friend bool operator==(Vec a, Vec b) { return a.data == b.data; }
  friend bool operator<(Vec a, Vec b) { return a.data < b.data; }
  friend bool operator>(Vec a, Vec b) { return a.data > b.data; }
  friend bool operator<=(Vec a, Vec b) { return a.data <= b.data; }
  friend bool operator>=(Vec a, Vec b) { return a.data >= b.data; }
  Vec& operator+=(Vec other) { return *this = *this + other; }
  Vec& operator-=(Vec other) { return *this = *this - other; }
  Vec& operator*=(Vec other) { return *this = *this * other; }
  Vec& operator&=(Vec other) { return *this = *this & other; }
  Vec& operator|=(Vec other) { return *this = *this | other; }

  friend Vec min(Vec a, Vec b) { return smaller(a.data, b.data); }
  friend Vec max(Vec a, Vec b) { return larger(a.data, b.data); }
  friend Vec abs(Vec a) { return a.data < 0 ? -a.data : a.data; }
  friend Vec select(bool mask, Vec a, Vec b) { return mask ? a.data : b.data; }
  friend Vec fma(Vec a, Vec b, Vec c) { return a * b + c; }
  friend Vec fms(Vec a, Vec b, Vec c) { return a * b - c; }
  friend Vec fnma(Vec a, Vec b, Vec c) { return c - a * b; }
};

POLYMUL_INLINE bool any(bool mask) { return mask; }
POLYMUL_INLINE bool all(bool mask) { return mask; }

template <class To, class From>
POLYMUL_INLINE Vec<To> bit_cast(Vec<From> value) {
  return __builtin_bit_cast(To, value.data);
}

POLYMUL_INLINE Vec<u64> multiply_low_halves(Vec<u64> a, Vec<u64> b) {
  return u64{static_cast<u32>(a.data)} * static_cast<u32>(b.data);
}

POLYMUL_INLINE Vec<double> round_to_nearest(Vec<double> x) { return __builtin_round(x.data); }

POLYMUL_INLINE Vec<u64> load_widened(const u32* from) { return *from; }

POLYMUL_INLINE void store_narrowed(u32* to, Vec<u64> value) { *to = static_cast<u32>(value.data); }

template <class T>
POLYMUL_INLINE Vec<T> load_first(const T* from, size_t count) {
  return count == 0 ? T{} : *from;
}

template <class T>
POLYMUL_INLINE void store_first(T* to, Vec<T> value, size_t count) {
  if (count != 0) *to = value.data;
}

template <class T>
POLYMUL_INLINE auto is_below(Vec<T> a, Vec<T> b) {
  return a < b;
}

}  // namespace polymul::detail::POLYMUL_SET
