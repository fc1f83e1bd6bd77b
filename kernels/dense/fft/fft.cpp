#include "dense/fft/fft.hpp"

#include <cmath>

#include "base/rounding.hpp"
#include "base/workspace.hpp"
#include "dense/fft/non_finite.hpp"
#include "dense/fft/pieces.hpp"
#include "dense/fft/review.hpp"
#include "dense/words/multiply.hpp"

namespace polymul::detail {
namespace fft {
namespace {

/// Writes the finite coefficients scaled to below 2, and zero for the others. Returns the exponent
/// that undoes the scaling.
template <class T>
int normalise(std::span<double> out, std::span<const T> values) {
  std::ranges::transform(values, out.begin(), [](T value) { return is_finite(value) ? value : 0; });
  double largest = 0;
  for (const double value : out) largest = larger(largest, std::abs(value));
  const int exponent = largest == 0 ? 0 : std::ilogb(largest);
  for (double& value : out) value = std::ldexp(value, -exponent);
  return exponent;
}

/// Karatsuba's sums and differences spread NaN and infinity, and may overflow where no term does.
template <class T>
void guarded_karatsuba(const Window<T>& window, const Context& context) {
  karatsuba_window(RingOf<T>{}, window, context);
  if (all_finite<T>(window.out)) return;
  const Scratch<double> a(window.a.size());
  const Scratch<double> b(window.b.size());
  const Scratch<double> sums(window.out.size());
  const int exponent = normalise(a.span(), window.a) + normalise(b.span(), window.b);
  karatsuba_window(Float64{}, {sums.span(), window.first, a.span(), b.span()}, context);
  std::ranges::transform(sums, window.out.begin(),
                         [&](double sum) { return static_cast<T>(std::ldexp(sum, exponent)); });
  // Its helper products are exact, and are no algorithm of the caller's product.
  Context unrecorded = context.with(Algorithm::automatic);
  unrecorded.options = nullptr;
  place_non_finite(window, unrecorded);
}

template <class T>
void reviewed_product(const Window<T>& window, const Context& context) {
  multiply_in_pieces<T>(window, context, &review_piece<T>);
}

/// Leaves out zero padding, unless a NaN or an infinity would turn its terms into NaN.
template <class T>
[[gnu::noinline]] void padded_product(const Window<T>& window, const Context& context) {
  if (!all_finite(window.a) || !all_finite(window.b)) return reviewed_product(window, context);
  const Window<T> share = nonzero_share(window);
  clear_around(window, share);
  if (!share.out.empty()) return reviewed_product(share, context);
  context.record(context.algorithm == Algorithm::transform ? Algorithm::transform
                                                           : Algorithm::schoolbook);
}

/// A few zeros at an end are cheaper to mend afterwards than to look for NaN first.
template <class T>
bool is_padded(std::span<const T> values) {
  constexpr size_t few = 8;
  if (values.size() < few) return false;
  const auto is_zero = [](T value) { return value == 0; };
  return std::ranges::all_of(values.first(few), is_zero) ||
         std::ranges::all_of(values.last(few), is_zero);
}

}  // namespace
}  // namespace fft

template <FloatRing R>
void float_window(const R& /*ring*/, const Window<Value<R>>& window, const Context& context) {
  const StandardRounding rounding;
  const auto trimmed = fft::part_of(window, 0, window.out.size());
  if (context.algorithm == Algorithm::karatsuba) return fft::guarded_karatsuba(trimmed, context);
  if (fft::is_padded(trimmed.a) || fft::is_padded(trimmed.b)) {
    return fft::padded_product(trimmed, context);
  }
  fft::reviewed_product(trimmed, context);
}

template void float_window(const Float32&, const Window<float>&, const Context&);
template void float_window(const Float64&, const Window<double>&, const Context&);

}  // namespace polymul::detail
