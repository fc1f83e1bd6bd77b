// From what a transform wrote to outputs that meet the bound in docs/accuracy.md.
#pragma once

#include <limits>

#include "base/context.hpp"
#include "dense/fft/certificate.hpp"

namespace polymul::detail::fft {

/// The trusted floor as a T. NaN if no output can be trusted: `norms` is NaN, or the transform's
/// noise alone might overflow.
template <class T>
T floor_for(const Window<T>& piece, double norms) {
  const double floor = trusted_floor(norms, smaller(piece.a.size(), piece.b.size()));
  return floor <= std::numeric_limits<T>::max() ? static_cast<T>(floor)
                                                : std::numeric_limits<T>::quiet_NaN();
}

/// A Review: keeps the outputs that can be trusted and computes the others again.
template <class T>
void review_piece(const Window<T>& piece, double norms, const Context& context);

}  // namespace polymul::detail::fft
