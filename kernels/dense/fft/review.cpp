#include "dense/fft/review.hpp"

#include <cmath>

#include "base/workspace.hpp"
#include "dense/fft/non_finite.hpp"
#include "dense/fft/wide_range.hpp"

namespace polymul::detail::fft {
namespace {

/// Adds the product to the flagged outputs, taking non-finite coefficients as zero.
template <class T>
void add_through_copies(const Window<T>& piece, std::span<double> out, std::span<Flag> flags,
                        const Context& context) {
  const Scratch<double> copies(piece.a.size() + (piece.is_square() ? 0 : piece.b.size()));
  const std::span<double> a = copies.span().first(piece.a.size());
  const std::span<double> b = copies.span().last(piece.b.size());
  const auto finite_part = [](T value) { return is_finite(value) ? double{value} : 0.0; };
  std::ranges::transform(piece.a, a.begin(), finite_part);
  std::ranges::transform(piece.b, b.begin(), finite_part);
  add_wide_product({{out, piece.first, a, b}, flags}, context);
}

/// Computes again the outputs below `floor`, or all if it is NaN.
template <class T>
[[gnu::noinline]] void recompute(const Window<T>& piece, T floor, const Context& context) {
  const bool finite = !std::isnan(floor) || (all_finite(piece.a) && all_finite(piece.b));
  const std::span<T> out = piece.out;
  const Scratch<Flag> scratch(out.size());
  const std::span<Flag> flags = scratch.span();
  for (size_t i = 0; i < out.size(); ++i) {
    flags[i] = std::abs(out[i]) >= floor ? 0 : 1;
  }
  for (T& value : out) value = std::abs(value) >= floor ? value : 0;
  if constexpr (std::is_same_v<T, float>) {
    const Scratch<double> sums(out.size());
    std::ranges::copy(out, sums.begin());
    add_through_copies(piece, sums.span(), flags, context);
    std::ranges::transform(sums, out.begin(), [](double sum) { return static_cast<float>(sum); });
  } else if (finite) {
    add_wide_product({piece, flags}, context);
  } else {
    add_through_copies(piece, out, flags, context);
  }
  if (!finite) place_non_finite(piece, context);
}

}  // namespace

template <class T>
void review_piece(const Window<T>& piece, double norms, const Context& context) {
  const T floor = floor_for(piece, norms);
  if (std::isnan(floor) || !certify(piece, floor, context)) {
    recompute(piece, floor, context.with(Algorithm::automatic));
  }
}

template void review_piece(const Window<float>&, double, const Context&);
template void review_piece(const Window<double>&, double, const Context&);

}  // namespace polymul::detail::fft
