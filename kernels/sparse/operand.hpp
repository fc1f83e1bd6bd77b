// A polynomial in whichever form the last product left it, and the outline that planning sees.
#pragma once

#include <numeric>

#include "sparse/core_rings.hpp"
#include "sparse/sparse_data.hpp"

namespace polymul::detail {

/// Of a non-zero polynomial: exact where it exists, and a bound where it is only planned.
struct Outline {
  double terms = 1;
  u64 low = 0;           ///< The least exponent.
  u64 high = 0;          ///< The greatest.
  u64 step = 0;          ///< The gcd of the exponents' differences; 0 for a single term.
  double bits = 0;       ///< Of the largest coefficient, over Integers.
  double mean_bits = 0;  ///< Of the non-zero ones.
  bool is_finite = true;
  bool is_held_dense = false;

  /// The coefficients from low to high, at a step that divides its own.
  [[nodiscard]] double length(u64 at_step) const {
    return static_cast<double>(at_step <= 1 ? high - low : (high - low) / at_step) + 1;
  }
  [[nodiscard]] double length() const { return length(step); }
};

/// Throws std::overflow_error if the degrees add up past 2^64 - 1.
inline Outline product_outline(const Outline& a, const Outline& b) {
  Outline out{.low = a.low + b.low,
              .high = add_exponents(a.high, b.high),
              .step = std::gcd(a.step, b.step),
              .bits = a.bits + b.bits,
              .mean_bits = a.mean_bits + b.mean_bits,
              .is_finite = a.is_finite && b.is_finite};
  out.terms = smaller(a.terms * b.terms, out.length());
  out.is_held_dense = out.terms == out.length();
  return out;
}

/// Cheap to copy. A dense one holds the coefficients at a progression of exponents, so neither a
/// common power of x nor a common factor of the exponents costs anything.
template <CoreRing R>
class Operand {
 public:
  explicit Operand(Sparse<R> terms);
  explicit Operand(Dense<R> run, Progression places = {});

  // Out of line, because their reference counting would swell every caller.
  Operand(const Operand& other);
  Operand(Operand&& other) noexcept;
  Operand& operator=(const Operand& other);
  Operand& operator=(Operand&& other) noexcept;
  ~Operand();

  [[nodiscard]] const R& ring() const { return run_.ring(); }
  [[nodiscard]] bool is_zero() const { return terms_.is_zero() && run_.is_zero(); }
  [[nodiscard]] bool is_dense() const { return !run_.is_zero(); }

  /// The coefficients as they are held, among which a dense operand may have zeros.
  [[nodiscard]] const Coefficients<R>& stored() const {
    return is_dense() ? coefficients_of(run_) : coefficients_of(terms_);
  }

  /// Of one of those.
  [[nodiscard]] u64 exponent_at(size_t index) const {
    return is_dense() ? places_.first + index * places_.step : exponents_of(terms_)[index];
  }

  /// It is not zero. Time: O(stored coefficients).
  [[nodiscard]] Outline outline() const;

  [[nodiscard]] Sparse<R> sparse() const;

  /// The same, with no copy of the coefficients where it can spare one.
  [[nodiscard]] Sparse<R> into_sparse(const Context& context) &&;

  /// The coefficients at `places`, which include all its exponents.
  [[nodiscard]] Dense<R> dense(Progression places = {}) const;

 private:
  Sparse<R> terms_;
  Dense<R> run_;
  Progression places_;
};

}  // namespace polymul::detail
