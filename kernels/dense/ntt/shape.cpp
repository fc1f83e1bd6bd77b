#include "dense/ntt/shape.hpp"

#include "base/thresholds.hpp"

namespace polymul::detail::ntt {
namespace {

size_t power_of_two_from(size_t n) { return size_t{1} << ceil_log2(n); }

}  // namespace

template <class Word>
Shape product_shape(size_t length, const Context& context) {
  const size_t least = least_size<Word>(context.isa);
  const size_t size = power_of_two_from(larger(length, least));
  // Each further cut costs a few passes and calls, so lengths go in steps of 1/64 at the finest.
  const size_t step = larger(size / 64, least);
  const size_t truncated = (length + step - 1) & (0 - step);
  return {size, truncated <= size / 2 || truncated > size - size / 16 ? size : truncated};
}

template <class Word>
Shape convolution_shape(size_t n, size_t m, const Context& context) {
  const size_t length = n + m - 1;
  const Shape shape = product_shape<Word>(length, context);
  const size_t half = shape.size / 2;
  const size_t lanes = ntt_family<Word>(context.isa).lanes;
  // The wrapped coefficients cost a product of twice their number, against about half / 8 for a
  // cut.
  if (length <= half || larger(n, m) > half || half < 2 * least_size<Word>(context.isa) ||
      length - half > half / 16) {
    return shape;
  }
  return {half, (length + lanes - 1) & (0 - lanes)};
}

template <class Word>
double transform_cost(const Shape& shape, const Context& context) {
  // Loading, the leaves and storing cost about as much as six layers, and a call as 300 words.
  constexpr size_t other_layers = 6;
  constexpr size_t call = 300;
  const size_t lanes = ntt_family<Word>(context.isa).lanes;
  const size_t layers = ceil_log2(shape.size) - ceil_log2(lanes) + other_layers;
  const size_t cut = shape.length == shape.size ? 0 : shape.size / 2 + call;
  const size_t percent = sizeof(Word) == sizeof(u32) ? 100 : context.thresholds->ntt_wide_percent;
  return static_cast<double>(shape.length * layers + cut + call) * static_cast<double>(percent) /
         100;
}

template Shape product_shape<u32>(size_t, const Context&);
template Shape product_shape<u64>(size_t, const Context&);
template Shape convolution_shape<u32>(size_t, size_t, const Context&);
template Shape convolution_shape<u64>(size_t, size_t, const Context&);
template double transform_cost<u32>(const Shape&, const Context&);
template double transform_cost<u64>(const Shape&, const Context&);

}  // namespace polymul::detail::ntt
