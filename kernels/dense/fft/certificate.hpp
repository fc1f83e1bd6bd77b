// Which outputs of a transform can be trusted.
//
// A transform of size N errs by at most 18 log2(N) u |a| |b| in every output, with u = 2^-53 and
// Euclidean norms. Proof, to first order: a radix-4 pass is a multiple of a unitary map, and adds a
// relative error of at most 11 u in norm (6.5 for a turned root, 2.3 for its product, 2 for the
// sums). An output is a sum of products of the two spectra, so by Cauchy's inequality each pass of
// each transform adds 11 u |a| |b|: 16.5 a level. The rest covers the odd pass, the products of
// cells and the scaling.
//
// The schoolbook's is proportional to the output's weight, the sum of the magnitudes of its terms.
// An output is trusted if its weight reaches a floor, a fixed fraction of |a| |b|:
//
//   |output| >= floor                        trusted: the weight is no less than the output
//   else a few of its terms reach the floor  trusted: it is small by cancellation
//   else all its terms have been seen        replaced by their sum
#pragma once

#include "base/context.hpp"
#include "dense/words/window.hpp"

namespace polymul::detail::fft {

/// The floor for operands whose norms multiply to `norms`, the shorter having `m` coefficients.
/// Past 2^22 coefficients the fraction falls as 1 / m, as the schoolbook's own bound grows, so that
/// a constant number of ordinary terms always reaches it.
inline double trusted_floor(double norms, size_t m) {
  return m <= size_t{1} << 22 ? norms * 0x1p-18 : norms * 16 / static_cast<double>(m);
}

/// Term k + period of the product is added to term k, times `sign`.
struct Wrap {
  size_t period = 0;  ///< 0 for a plain product.
  double sign = 0;
};

/// Checks and mends the outputs in linear time. If that is not enough it returns false, and those
/// below `floor` remain in doubt.
template <class T>
bool certify(const Window<T>& window, T floor, const Context& context, Wrap wrap = {});

}  // namespace polymul::detail::fft
