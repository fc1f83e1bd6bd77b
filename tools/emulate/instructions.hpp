// Portable definitions of the AVX-512 instructions that clang does not turn into plain vector IR.
// Included ahead of every emulated source, so that <immintrin.h> calls these for its builtins.
// V is a vector of any width, and `fallback` supplies the lanes whose bit of `mask` is clear.
#pragma once

#include <cstdint>
#include <type_traits>

// Out of line where a definition is long: a kernel repeats it hundreds of times.
#define POLYMUL_OUT_OF_LINE [[gnu::noinline]] static

namespace polymul::emulated {

template <class V>
using Lane = std::remove_cvref_t<decltype(V{}[0])>;

template <class V>
inline constexpr int lanes = sizeof(V) / sizeof(Lane<V>);

template <class V>
using Unsigned [[gnu::vector_size(sizeof(V))]] = std::make_unsigned_t<Lane<V>>;

/// The vector whose lane i is lane(i).
template <class V, class Function>
static V per_lane(Function lane, V fallback = {}, unsigned mask = ~0U) {
  for (int i = 0; i < lanes<V>; ++i) {
    if ((mask >> i & 1) != 0) fallback[i] = lane(i);
  }
  return fallback;
}

// Multiplication of 52-bit lanes.

inline constexpr std::uint64_t low_26 = (1ULL << 26) - 1;
inline constexpr std::uint64_t low_52 = (1ULL << 52) - 1;

template <class V>
POLYMUL_OUT_OF_LINE V madd52_low(V sum, V a, V b) {
  return V(Unsigned<V>(sum) + (Unsigned<V>(a) * Unsigned<V>(b) & low_52));
}

template <class V>
POLYMUL_OUT_OF_LINE V madd52_high(V sum, V a, V b) {
  const auto a0 = Unsigned<V>(a) & low_26, a1 = Unsigned<V>(a) >> 26 & low_26;
  const auto b0 = Unsigned<V>(b) & low_26, b1 = Unsigned<V>(b) >> 26 & low_26;
  return V(Unsigned<V>(sum) + a1 * b1 + ((a1 * b0 + a0 * b1 + (a0 * b0 >> 26)) >> 26));
}

// Shifts, by one count or by a count per lane. A count past the width shifts every bit out.

enum class Shift : std::uint8_t { left, right, arithmetic };

template <Shift kind, class V, class Count>
static V shift(V a, Count count) {
  using Word = Lane<Unsigned<V>>;
  constexpr Word last = 8 * sizeof(Word) - 1;
  Unsigned<V> counts{};
  if constexpr (std::is_integral_v<Count>) {
    counts += static_cast<Word>(static_cast<std::uint64_t>(count) > last ? last + 1 : count);
  } else {
    counts = Unsigned<V>(count);
  }
  const auto beyond = Unsigned<V>(counts > last);
  counts = (counts | beyond) & last;
  if (kind == Shift::arithmetic) return a >> V(counts);
  return V((kind == Shift::left ? Unsigned<V>(a) << counts : Unsigned<V>(a) >> counts) & ~beyond);
}

// Moving lanes.

template <class V, class Index>
POLYMUL_OUT_OF_LINE V permute(V a, Index index) {
  return per_lane<V>([&](int i) { return a[index[i] & (lanes<V> - 1)]; });
}

template <class V, class Index>
POLYMUL_OUT_OF_LINE V permute_two(V a, Index index, V b) {
  return per_lane<V>(
      [&](int i) { return ((index[i] & lanes<V>) != 0 ? b : a)[index[i] & (lanes<V> - 1)]; });
}

template <class V>
POLYMUL_OUT_OF_LINE V compress(V a, V fallback, unsigned mask) {
  for (int i = 0, next = 0; i < lanes<V>; ++i) {
    if ((mask >> i & 1) != 0) fallback[next++] = a[i];
  }
  return fallback;
}

template <class V, class Index>
POLYMUL_OUT_OF_LINE V gather(V fallback, const void* base, Index index, unsigned mask, long scale) {
  const auto fetch = [&](int i) {
    Lane<V> lane;
    __builtin_memcpy(&lane, static_cast<const char*>(base) + index[i] * scale, sizeof lane);
    return lane;
  };
  return per_lane(fetch, fallback, mask);
}

template <class V, class Index>
POLYMUL_OUT_OF_LINE void scatter(void* base, unsigned mask, Index index, V a, long scale) {
  for (int i = 0; i < lanes<V>; ++i) {
    if ((mask >> i & 1) == 0) continue;
    const Lane<V> lane = a[i];
    __builtin_memcpy(static_cast<char*>(base) + index[i] * scale, &lane, sizeof lane);
  }
}

template <class Narrow, class V>
static void store_narrowed(Narrow* to, V a, unsigned mask) {
  const auto index = per_lane<V>([](int i) { return i; });
  scatter(to, mask, index, __builtin_convertvector(a, Narrow), sizeof(Lane<Narrow>));
}

/// Faults on the address that the instruction faults on, though half of it would do for AVX2.
template <class V, class Aligned>
static void stream(V a, Aligned* to) {
  if (reinterpret_cast<std::uintptr_t>(to) % sizeof(V) != 0) __builtin_trap();
  __builtin_memcpy(to, &a, sizeof a);
}

template <class V>
static V ternary_logic(V a, V b, V c, unsigned table, unsigned mask) {
  V result{};
#pragma unroll
  for (int row = 0; row < 8; ++row) {
    if ((table >> row & 1) == 0) continue;
    result |= ((row & 4) != 0 ? a : ~a) & ((row & 2) != 0 ? b : ~b) & ((row & 1) != 0 ? c : ~c);
  }
  if (mask + 1 == 1U << lanes<V>) return result;
  return per_lane([&](int i) { return result[i]; }, a, mask);
}

// Floating point. `control` is an _MM_FROUND constant.

inline constexpr int current_direction = 4;
inline constexpr int toward_zero = 3;

/// Gives b if either is a NaN or both are zeros.
template <class V>
static V minimum(V a, V b, int /*control*/) {
  return a < b ? a : b;
}

template <class V>
static V maximum(V a, V b, int /*control*/) {
  return a > b ? a : b;
}

template <class V>
static V round_to_integer(V a, int control) {
  if ((control & current_direction) != 0) return __builtin_elementwise_nearbyint(a);
  if ((control & 3) == 0) return __builtin_elementwise_roundeven(a);
  if ((control & 3) == 1) return __builtin_elementwise_floor(a);
  if ((control & 3) == 2) return __builtin_elementwise_ceil(a);
  return __builtin_elementwise_trunc(a);
}

template <class V>
static V round_scale(V a, int control, V fallback, unsigned mask, int /*exceptions*/) {
  if (control >> 4 != 0) __builtin_trap();  // Keeping bits of the fraction is not emulated.
  const V rounded = round_to_integer(a, control);
  return per_lane([&](int i) { return rounded[i]; }, fallback, mask);
}

/// A lane out of range gives the least signed value, or the greatest unsigned one.
template <class Integer, bool truncate, class V, class Result>
POLYMUL_OUT_OF_LINE Result to_integer(V a, Result fallback, unsigned mask, int control) {
  constexpr bool is_signed = std::is_signed_v<Integer>;
  constexpr auto top_bit = std::make_unsigned_t<Integer>{1} << (8 * sizeof(Integer) - 1);
  constexpr double least = is_signed ? -1.0 * top_bit : 0.0;
  const V whole = round_to_integer(a, truncate ? toward_zero : control);
  const auto convert = [&](int i) {
    if (whole[i] >= least && whole[i] < least + 2.0 * top_bit) return Integer(whole[i]);
    return is_signed ? Integer(top_bit) : ~Integer{};
  };
  return per_lane(convert, fallback, mask);
}

template <class V, class Result>
static Result to_float(V a, Result fallback, unsigned mask, int control) {
  if (control != current_direction) __builtin_trap();  // Directed rounding is not emulated.
  return per_lane([&](int i) { return static_cast<Lane<Result>>(a[i]); }, fallback, mask);
}

/// ab - c in the even lanes, ab + c in the odd ones.
template <class V>
static V multiply_add_alternating(V a, V b, V c, unsigned mask, int control) {
  if (control != current_direction) __builtin_trap();  // Directed rounding is not emulated.
  const V result =
      __builtin_elementwise_fma(a, b, per_lane([&](int i) { return -c[i]; }, c, 0x5555));
  return per_lane([&](int i) { return result[i]; }, a, mask);
}

}  // namespace polymul::emulated

// NOLINTBEGIN(bugprone-reserved-identifier): standing in for the compiler's names is the purpose.
// clang-format off
#define POLYMUL_SHIFT(kind) polymul::emulated::shift<polymul::emulated::Shift::kind>
#define POLYMUL_SHIFT_BY_LOW_WORD(kind, a, count) POLYMUL_SHIFT(kind)(a, __v2du(count)[0])

#define __builtin_ia32_vpmadd52luq256 polymul::emulated::madd52_low
#define __builtin_ia32_vpmadd52luq512 polymul::emulated::madd52_low
#define __builtin_ia32_vpmadd52huq256 polymul::emulated::madd52_high
#define __builtin_ia32_vpmadd52huq512 polymul::emulated::madd52_high

#define __builtin_ia32_pslldi512 POLYMUL_SHIFT(left)
#define __builtin_ia32_psllqi512 POLYMUL_SHIFT(left)
#define __builtin_ia32_psllv16si POLYMUL_SHIFT(left)
#define __builtin_ia32_psllv8di POLYMUL_SHIFT(left)
#define __builtin_ia32_pslld512(a, count) POLYMUL_SHIFT_BY_LOW_WORD(left, a, count)
#define __builtin_ia32_psllq512(a, count) POLYMUL_SHIFT_BY_LOW_WORD(left, a, count)

#define __builtin_ia32_psrldi512 POLYMUL_SHIFT(right)
#define __builtin_ia32_psrlqi512 POLYMUL_SHIFT(right)
#define __builtin_ia32_psrlv16si POLYMUL_SHIFT(right)
#define __builtin_ia32_psrlv8di POLYMUL_SHIFT(right)
#define __builtin_ia32_psrld512(a, count) POLYMUL_SHIFT_BY_LOW_WORD(right, a, count)
#define __builtin_ia32_psrlq512(a, count) POLYMUL_SHIFT_BY_LOW_WORD(right, a, count)

#define __builtin_ia32_psradi512 POLYMUL_SHIFT(arithmetic)
#define __builtin_ia32_psraqi512 POLYMUL_SHIFT(arithmetic)
#define __builtin_ia32_psrav16si POLYMUL_SHIFT(arithmetic)
#define __builtin_ia32_psrav8di POLYMUL_SHIFT(arithmetic)
#define __builtin_ia32_psrad512(a, count) POLYMUL_SHIFT_BY_LOW_WORD(arithmetic, a, count)
#define __builtin_ia32_psraq512(a, count) POLYMUL_SHIFT_BY_LOW_WORD(arithmetic, a, count)

#define __builtin_ia32_permvarsi512 polymul::emulated::permute
#define __builtin_ia32_permvardi512 polymul::emulated::permute
#define __builtin_ia32_permvarsf512 polymul::emulated::permute
#define __builtin_ia32_permvardf512 polymul::emulated::permute
#define __builtin_ia32_vpermi2vard512 polymul::emulated::permute_two
#define __builtin_ia32_vpermi2varq512 polymul::emulated::permute_two
#define __builtin_ia32_vpermi2varps512 polymul::emulated::permute_two
#define __builtin_ia32_vpermi2varpd512 polymul::emulated::permute_two
#define __builtin_ia32_compresssi512_mask polymul::emulated::compress
#define __builtin_ia32_compressdi512_mask polymul::emulated::compress
#define __builtin_ia32_gathersiv16si polymul::emulated::gather
#define __builtin_ia32_gathersiv16sf polymul::emulated::gather
#define __builtin_ia32_gathersiv8di polymul::emulated::gather
#define __builtin_ia32_gathersiv8df polymul::emulated::gather
#define __builtin_ia32_gatherdiv8di polymul::emulated::gather
#define __builtin_ia32_gatherdiv8df polymul::emulated::gather
#define __builtin_ia32_scattersiv16si polymul::emulated::scatter
#define __builtin_ia32_scattersiv16sf polymul::emulated::scatter
#define __builtin_ia32_scattersiv8di polymul::emulated::scatter
#define __builtin_ia32_scattersiv8df polymul::emulated::scatter
#define __builtin_ia32_scatterdiv8di polymul::emulated::scatter
#define __builtin_ia32_scatterdiv8df polymul::emulated::scatter
#define __builtin_ia32_pmovqd512mem_mask polymul::emulated::store_narrowed
#define __builtin_nontemporal_store polymul::emulated::stream
#define __builtin_ia32_pternlogd512_mask polymul::emulated::ternary_logic
#define __builtin_ia32_pternlogq512_mask polymul::emulated::ternary_logic

#define __builtin_ia32_minps512 polymul::emulated::minimum
#define __builtin_ia32_minpd512 polymul::emulated::minimum
#define __builtin_ia32_maxps512 polymul::emulated::maximum
#define __builtin_ia32_maxpd512 polymul::emulated::maximum
#define __builtin_ia32_rndscaleps_mask polymul::emulated::round_scale
#define __builtin_ia32_rndscalepd_mask polymul::emulated::round_scale
#define __builtin_ia32_cvtps2dq512_mask polymul::emulated::to_integer<std::int32_t, false>
#define __builtin_ia32_cvtpd2dq512_mask polymul::emulated::to_integer<std::int32_t, false>
#define __builtin_ia32_cvtpd2udq512_mask polymul::emulated::to_integer<std::uint32_t, false>
#define __builtin_ia32_cvtpd2qq512_mask polymul::emulated::to_integer<std::int64_t, false>
#define __builtin_ia32_cvtpd2uqq512_mask polymul::emulated::to_integer<std::uint64_t, false>
#define __builtin_ia32_cvttps2dq512_mask polymul::emulated::to_integer<std::int32_t, true>
#define __builtin_ia32_cvttpd2dq512_mask polymul::emulated::to_integer<std::int32_t, true>
#define __builtin_ia32_cvttpd2udq512_mask polymul::emulated::to_integer<std::uint32_t, true>
#define __builtin_ia32_cvttpd2qq512_mask polymul::emulated::to_integer<std::int64_t, true>
#define __builtin_ia32_cvttpd2uqq512_mask polymul::emulated::to_integer<std::uint64_t, true>
#define __builtin_ia32_cvtpd2ps512_mask polymul::emulated::to_float
#define __builtin_ia32_vfmaddsubps512_mask polymul::emulated::multiply_add_alternating
#define __builtin_ia32_vfmaddsubpd512_mask polymul::emulated::multiply_add_alternating
// clang-format on
// NOLINTEND(bugprone-reserved-identifier)
