#include "dense/fft/kept.hpp"

#include <cmath>
#include <memory>

#include "base/rounding.hpp"
#include "dense/fft/pieces.hpp"
#include "dense/fft/review.hpp"
#include "dense/words/multiply.hpp"

namespace polymul::detail {
namespace {

/// The cost of a window against a kept transform of `m` coefficients.
template <class T>
double kept_cost(size_t size, size_t m, size_t first, size_t count, size_t product_size,
                 const Context& context) {
  const bool fits = larger(first + count, product_size - first) <= size;
  const size_t blocks = fits ? 1 : ceil_div(count, size - m + 1);
  return 2 * static_cast<double>(blocks) * fft::transform_cost<T>(size, context);
}

}  // namespace

template <FloatRing R>
KeptFloats<R>::KeptFloats(std::span<const Value<R>> b, size_t other_size, const Context& context)
    : isa_(context.isa) {
  if (b.empty()) return;
  const size_t m = b.size();
  const size_t n = other_size == 0 ? m : smaller(other_size, 64 * m);
  const fft::Plan plan = fft::choose_plan<Value<R>>({larger(n, m), smaller(n, m), 0, n + m - 1},
                                                    context.with(Algorithm::transform));
  const size_t size = n >= m && plan.method == fft::Method::blocks
                          ? plan.size
                          : fft::Sizes(isa_).at_least(n + m - 1);

  constexpr size_t alignment = 64;
  storage_ = Buffer<double>(size + alignment / sizeof(double));
  void* cells = storage_.data();
  size_t room = storage_.size() * sizeof(double);
  std::align(alignment, size * sizeof(double), cells, room);
  const StandardRounding rounding;
  spectrum_ =
      fft::Convolution<Value<R>>::transform({static_cast<double*>(cells), size}, b, context);
}

template <FloatRing R>
void KeptFloats<R>::multiply(const Window<Value<R>>& window, const Context& context) const {
  using T = Value<R>;
  const bool allowed =
      context.algorithm == Algorithm::automatic || context.algorithm == Algorithm::transform;
  if (!allowed || context.isa != isa_ || std::isnan(spectrum_.norm) ||
      kept_cost<T>(spectrum_.size, window.b.size(), window.first, window.out.size(),
                   window.product_size(), context) >
          fft::choose_plan<T>(fft::shape_of(fft::part_of(window, 0, window.out.size())), context)
              .cost) {
    return multiply_words(R{}, window.out, window.first, window.a, window.b, context);
  }
  const StandardRounding rounding;
  context.record(Algorithm::transform);
  fft::multiply_in_blocks<T>(window, spectrum_, context, &fft::review_piece<T>);
}

template class KeptFloats<Float32>;
template class KeptFloats<Float64>;

}  // namespace polymul::detail
