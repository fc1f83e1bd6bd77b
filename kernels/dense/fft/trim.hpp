// Cutting a window down to the coefficients that matter to it.
#pragma once

#include <algorithm>

#include "dense/words/window.hpp"

namespace polymul::detail::fft {

template <class T>
using RingOf = std::conditional_t<std::is_same_v<T, float>, Float32, Float64>;

/// Outputs begin to end - 1 of `window`, with only the coefficients that reach them.
template <class T>
Window<T> part_of(const Window<T>& window, size_t begin, size_t end) {
  const size_t first = window.first + begin;
  const size_t last = window.first + end;
  const size_t a_begin = excess(first, window.b.size() - 1);
  const size_t b_begin = excess(first, window.a.size() - 1);
  return {window.out.subspan(begin, end - begin), first - a_begin - b_begin,
          window.a.first(smaller(window.a.size(), last)).subspan(a_begin),
          window.b.first(smaller(window.b.size(), last)).subspan(b_begin)};
}

/// The share of `window` in the product of `a` and `b`, which are slices of its operands, possibly
/// empty. The result's `out` is a slice of window.out, and is empty if they do not reach it.
template <class T>
Window<T> share_of(const Window<T>& window, std::span<const T> a, std::span<const T> b) {
  if (a.empty() || b.empty()) return {window.out.first(0), 0, a, b};
  const auto shift = static_cast<size_t>(a.data() - window.a.data() + (b.data() - window.b.data()));
  const size_t begin = larger(window.first, shift);
  const size_t end = smaller(window.first + window.out.size(), shift + a.size() + b.size() - 1);
  if (begin >= end) return {window.out.first(0), 0, a, b};
  return part_of<T>({window.out.subspan(begin - window.first, end - begin), begin - shift, a, b}, 0,
                    end - begin);
}

template <class T>
std::span<const T> without_zero_ends(std::span<const T> values) {
  while (!values.empty() && values.back() == 0) values = values.first(values.size() - 1);
  while (!values.empty() && values.front() == 0) values = values.subspan(1);
  return values;
}

/// The share of the operands without their zero ends. All other outputs are zero, unless an operand
/// is not finite.
template <class T>
Window<T> nonzero_share(const Window<T>& window) {
  return share_of(window, without_zero_ends(window.a), without_zero_ends(window.b));
}

/// Where `part`, a part or share of `window`, starts in window.out.
template <class T>
size_t offset_in(const Window<T>& window, const Window<T>& part) {
  return static_cast<size_t>(part.out.data() - window.out.data());
}

/// Sets the outputs of `window` outside `share` to zero.
template <class T>
void clear_around(const Window<T>& window, const Window<T>& share) {
  const size_t offset = offset_in(window, share);
  std::ranges::fill(window.out.first(offset), T{0});
  std::ranges::fill(window.out.subspan(offset + share.out.size()), T{0});
}

}  // namespace polymul::detail::fft
