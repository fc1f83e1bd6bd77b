// A window of a product as pieces, each one convolution.
//
//   single   | head |     the outputs that do not wrap     | tail |     head and tail recurse
//   blocks   |  block  |  block  |  block  |  block  |  block  |        each reads its own slice
//
// A piece's error is proportional to the norms of the slices that it read, not to its own values.
#pragma once

#include "base/function_ref.hpp"
#include "dense/fft/convolution.hpp"
#include "dense/fft/plan.hpp"
#include "dense/fft/trim.hpp"

namespace polymul::detail::fft {

/// Called on each piece once it is written, with what Convolution::multiply returned for it.
template <class T>
using Review = FunctionRef<void(const Window<T>& piece, double norms, const Context& context)>;

/// Every coefficient of the operands must reach the window, as after part_of.
template <class T>
Shape shape_of(const Window<T>& window) {
  return {larger(window.a.size(), window.b.size()), smaller(window.a.size(), window.b.size()),
          window.first, window.out.size()};
}

/// Computes the window by its cheapest plan. The schoolbook's pieces get no review.
template <class T>
void multiply_in_pieces(const Window<T>& window, const Context& context, Review<T> review);

/// The same by blocks, where `b` is the transform of window.b and is not shorter than it.
template <class T>
void multiply_in_blocks(const Window<T>& window, const Spectrum& b, const Context& context,
                        Review<T> review);

/// With no review: for finite operands of moderate size, where an absolute error will do.
void multiply_roughly(const Window<double>& window, const Context& context);

}  // namespace polymul::detail::fft
