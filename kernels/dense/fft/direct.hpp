// Ways to settle outputs that do not depend on the magnitudes of the coefficients.
#pragma once

#include "base/context.hpp"
#include "dense/fft/pending.hpp"

namespace polymul::detail::fft {

size_t count_nonzero(std::span<const double> values);

/// The cheaper way to sum terms one by one: over the wanted outputs, or over the pairs of non-zero
/// coefficients.
struct DirectPlan {
  bool by_pairs;
  double cost;  ///< In schoolbook multiplications.
};

DirectPlan plan_directly(const Pending& pending);

/// Settles every output.
void settle_directly(const Pending& pending, DirectPlan plan, const Context& context);

/// Settles the outputs that have no non-zero term, so that they are exactly zero.
void settle_empty(const Pending& pending, const Context& context);

}  // namespace polymul::detail::fft
