// The sizes of transforms, and what they cost.
#pragma once

#include "base/context.hpp"
#include "isa/ntt_kernels.hpp"

namespace polymul::detail::ntt {

/// Shape{n, n} works modulo x^n - 1, and Shape{n, n, 1} modulo x^n + 1. Others come from
/// product_shape and convolution_shape.
struct Shape {
  size_t size;    ///< A power of two, at least least_size().
  size_t length;  ///< The words of the spectrum, and the coefficients of the result.
  size_t node = 0;

  /// The size of the smallest tree from node 0 that holds this one.
  [[nodiscard]] size_t reach() const { return size << bit_length(node); }
  [[nodiscard]] size_t room() const { return larger(size, length); }
};

template <class Word>
size_t least_size(Isa isa) {
  return 8 * ntt_family<Word>(isa).lanes;
}

/// The cheapest shape for products of up to `length` coefficients: a truncated one, or a whole one.
template <class Word>
Shape product_shape(size_t length, const Context& context);

/// The same for Transform::convolve of two sources of sizes n and m. Just past a power of two, its
/// length exceeds its size: the few coefficients that wrap around are then computed apart.
template <class Word>
Shape convolution_shape(size_t n, size_t m, const Context& context);

/// The time of one transform with its share of the other work, in arbitrary units that are the same
/// for both families.
template <class Word>
double transform_cost(const Shape& shape, const Context& context);

}  // namespace polymul::detail::ntt
