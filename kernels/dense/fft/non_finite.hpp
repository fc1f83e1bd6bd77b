// NaN and infinity, placed where the schoolbook would put them without its quadratic cost.
#pragma once

#include "base/context.hpp"
#include "dense/words/window.hpp"

namespace polymul::detail::fft {

template <class T>
bool is_finite(T value) {
  return value - value == 0;
}

template <class T>
bool all_finite(std::span<const T> values) {
  // With no early exit, and a choice between floats, compilers vectorise it.
  T found = 0;
  for (const T value : values) found = is_finite(value) ? found : 1;
  return found == 0;
}

/// Overwrites each output that has a term with a NaN or infinite factor, and no other.
template <class T>
void place_non_finite(const Window<T>& window, const Context& context);

}  // namespace polymul::detail::fft
