#include "dense/fft/wrapped.hpp"

#include <cmath>
#include <numeric>

#include "base/rounding.hpp"
#include "base/workspace.hpp"
#include "dense/fft/pieces.hpp"
#include "dense/fft/review.hpp"

namespace polymul::detail {
namespace fft {
namespace {

/// Replaces the halves by `scale` times their sum and their difference.
void mix_halves(std::span<double> values, double scale) {
  const size_t half = values.size() / 2;
  for (size_t i = 0; i < half; ++i) {
    const double low = values[i];
    const double high = values[half + i];
    values[i] = (low + high) * scale;
    values[half + i] = (low - high) * scale;
  }
}

/// a *= b modulo x^n - 1, spoiling b, which may be a itself.
void multiply_cyclic(std::span<double> a, std::span<double> b, const Context& context) {
  const size_t n = a.size();
  const size_t half = n / 2;
  if (n % 2 == 0 && Sizes(context.isa).contains(half)) {
    mix_halves(a, 1);
    if (b.data() != a.data()) mix_halves(b, 1);
    Convolution<double>::multiply(a.last(half), 0, a.last(half), b.last(half), half, context);
    multiply_cyclic(a.first(half), b.first(half), context);
    return mix_halves(a, 0.5);
  }
  const Scratch<double> product(2 * n - 1);
  multiply_roughly({product.span(), 0, a, b}, context);
  for (size_t i = 0; i + 1 < n; ++i) a[i] = product[i] + product[n + i];
  a[n - 1] = product[n - 1];
}

/// Copies `values`, padded with zeros, and returns their norm as checked_norm does.
template <class T>
double copy_padded(std::span<double> out, std::span<const T> values) {
  std::ranges::copy(values, out.begin());
  std::ranges::fill(out.subspan(values.size()), 0.0);
  return checked_norm(std::transform_reduce(out.begin(), out.end(), out.begin(), 0.0));
}

/// Returns the product of the norms. The two halves of each step have errors proportional to
/// |a+| |b+| / 2 and |a-| |b-| / 2, whose sum is at most |a| |b| by Cauchy's inequality.
template <class T>
double cyclic_product(const Window<T>& window, const Context& context) {
  const size_t n = window.out.size();
  const Scratch<double> copies(window.is_square() ? n : 2 * n);
  const std::span<double> a = copies.span().first(n);
  const std::span<double> b = copies.span().last(n);
  const double a_norm = copy_padded(a, window.a);
  const double norms = a_norm * (window.is_square() ? a_norm : copy_padded(b, window.b));
  if (std::isnan(norms)) return norms;
  multiply_cyclic(a, b, context.with(Algorithm::transform));
  std::ranges::transform(a, window.out.begin(), [](double sum) { return static_cast<T>(sum); });
  return norms;
}

}  // namespace
}  // namespace fft

template <FloatRing R>
bool float_wrapped(const R& /*ring*/, std::span<Value<R>> out, std::span<const Value<R>> a,
                   std::span<const Value<R>> b, bool negacyclic, const Context& context) {
  using T = Value<R>;
  const size_t n = out.size();
  const Window<T> window{out, 0, a, b};
  if (context.algorithm != Algorithm::automatic && context.algorithm != Algorithm::transform) {
    return false;
  }
  if (larger(a.size(), b.size()) > n || window.product_size() <= n ||
      !fft::Sizes(context.isa).contains(n)) {
    return false;
  }
  const fft::Shape whole{larger(a.size(), b.size()), smaller(a.size(), b.size()), 0,
                         window.product_size()};
  if (fft::choose_plan<T>(whole, context).cost < 3 * fft::transform_cost<T>(n, context)) {
    return false;
  }

  const StandardRounding rounding;
  context.record(Algorithm::transform);
  const double norms = negacyclic ? fft::Convolution<T>::multiply(out, 0, a, b, n, context)
                                  : fft::cyclic_product(window, context);
  const T floor = fft::floor_for(window, norms);
  return !std::isnan(floor) && fft::certify(window, floor, context, {n, negacyclic ? -1.0 : 1.0});
}

template bool float_wrapped(const Float32&, std::span<float>, std::span<const float>,
                            std::span<const float>, bool, const Context&);
template bool float_wrapped(const Float64&, std::span<double>, std::span<const double>,
                            std::span<const double>, bool, const Context&);

}  // namespace polymul::detail
