// A term with a non-finite factor is +infinity, -infinity or NaN. Give it the sign +1, -1 or 0. An
// output with t such terms is infinite if their signs sum to +t or -t, and NaN otherwise. The count
// is a sliding sum, and the sum of signs is a product of small integers, which a transform gets to
// well within 1/2. A term with two non-finite factors counts twice in both.
#include "dense/fft/non_finite.hpp"

#include <cmath>
#include <limits>

#include "base/workspace.hpp"
#include "dense/fft/pieces.hpp"

namespace polymul::detail::fft {
namespace {

template <class T>
double sign_of(T value) {
  return static_cast<int>(value > 0) - static_cast<int>(value < 0);
}

/// Adds to `signs` those of the terms whose factor from `a` is infinite.
template <class T>
void add_signs(std::span<double> signs, size_t first, std::span<const T> a, std::span<const T> b,
               const Context& context) {
  if (std::ranges::none_of(a, [](T value) { return std::isinf(value); })) return;
  const Scratch<double> infinities(a.size());
  const Scratch<double> partners(b.size());
  const Scratch<double> sums(signs.size());
  std::ranges::transform(a, infinities.begin(),
                         [](T value) { return std::isinf(value) ? sign_of(value) : 0; });
  std::ranges::transform(b, partners.begin(), sign_of<T>);
  multiply_roughly({sums.span(), first, infinities.span(), partners.span()}, context);
  for (size_t i = 0; i < signs.size(); ++i) signs[i] += sums[i];
}

/// How the count of non-finite factors from `a` changes from output k - 1 to output k.
template <class T>
int count_change(std::span<const T> a, size_t other_size, size_t k) {
  const auto counts = [&](size_t i) { return static_cast<int>(i < a.size() && !is_finite(a[i])); };
  return counts(k) - (k >= other_size ? counts(k - other_size) : 0);
}

}  // namespace

template <class T>
void place_non_finite(const Window<T>& window, const Context& context) {
  const Scratch<double> signs(window.out.size());
  std::ranges::fill(signs, 0.0);
  add_signs(signs.span(), window.first, window.a, window.b, context);
  add_signs(signs.span(), window.first, window.b, window.a, context);

  i64 count = 0;
  for (size_t k = 0; k < window.first + window.out.size(); ++k) {
    count +=
        count_change(window.a, window.b.size(), k) + count_change(window.b, window.a.size(), k);
    if (k < window.first || count == 0) continue;
    const double sum = signs[k - window.first];
    const T infinity = std::numeric_limits<T>::infinity();
    window.out[k - window.first] = std::abs(sum) < static_cast<double>(count) - 0.5
                                       ? std::numeric_limits<T>::quiet_NaN()
                                       : std::copysign(infinity, static_cast<T>(sum));
  }
}

template void place_non_finite(const Window<float>&, const Context&);
template void place_non_finite(const Window<double>&, const Context&);

}  // namespace polymul::detail::fft
