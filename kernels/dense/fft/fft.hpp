// The driver for floats. Its error bounds are in docs/accuracy.md.
#pragma once

#include "base/context.hpp"
#include "base/thresholds.hpp"
#include "dense/words/window.hpp"

namespace polymul::detail {

/// False where the schoolbook is forced, or is the choice whatever the window.
template <class T>
bool needs_float_driver(const Window<T>& window, const Context& context) {
  if (context.algorithm != Algorithm::automatic) return context.algorithm != Algorithm::schoolbook;
  const Thresholds& thresholds = *context.thresholds;
  return smaller(window.a.size(), window.b.size()) >=
             (std::is_same_v<T, float> ? thresholds.fft_float32 : thresholds.fft_float64) &&
         wide_product(window.a.size(), window.b.size()) >=
             wide_product(thresholds.fft_multiplications, std::is_same_v<T, float> ? 3 : 1);
}

/// Computes the window by the context's algorithm: automatic, transform or karatsuba. Under each,
/// NaN and infinity in an operand reach only the outputs that they would in the schoolbook.
template <FloatRing R>
void float_window(const R& ring, const Window<Value<R>>& window, const Context& context);

}  // namespace polymul::detail
