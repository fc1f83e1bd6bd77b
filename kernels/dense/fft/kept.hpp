// One operand's transform, kept for many products of floats.
#pragma once

#include "base/buffer.hpp"
#include "dense/fft/convolution.hpp"
#include "dense/words/window.hpp"

namespace polymul::detail {

/// Holds no coefficients. Const calls are safe from many threads at once.
template <FloatRing R>
class KeptFloats {
 public:
  /// `other_size` is the likely length of the other operands, or 0 for that of `b`.
  KeptFloats(std::span<const Value<R>> b, size_t other_size, const Context& context);

  /// window.b holds the coefficients that this was made from. Where the kept transform does not
  /// pay or the context asks for another algorithm, this is multiply_words.
  void multiply(const Window<Value<R>>& window, const Context& context) const;

 private:
  Isa isa_;
  Buffer<double> storage_;
  fft::Spectrum spectrum_{};
};

}  // namespace polymul::detail
