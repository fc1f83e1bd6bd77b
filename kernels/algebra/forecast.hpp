// Refusing a hopeless product before it starts. Upper bounds would turn away results that fit,
// since terms collide and cancel; so these estimates err low, and every step still checks for
// itself.
#pragma once

#include "sparse/operand.hpp"

namespace polymul::detail {

/// What the caller can take as a result over Integers.
enum class Target : bool { any_size, int64 };

/// A result with about this many terms, the largest of which has at least this many bits.
struct Forecast {
  double terms;
  double bits;
  double usual_bits = bits;  ///< Fewer where the largest stands out.

  /// Coefficients thin out towards the ends, so the mean is taken as half the usual.
  [[nodiscard]] double bytes() const {
    return terms * (sizeof(u32) + larger(usual_bits, 0.0) / 16);
  }
};

bool fits_in_memory(double bytes);

/// Throws std::overflow_error or std::length_error.
void require_feasible(const Forecast& forecast, Target target);

/// Throws as require_feasible does. `bound` is the outline of the product; no factor is zero.
template <CoreRing R>
void require_feasible_product(std::span<const Operand<R>> factors, const Outline& bound,
                              Target target);

/// At most the bits of the largest coefficient of f^exponent, which has up to `terms` terms.
double least_power_bits(IntegerSpan f, u64 exponent, double terms);

}  // namespace polymul::detail
