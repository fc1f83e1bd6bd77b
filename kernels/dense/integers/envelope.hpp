#pragma once

#include <vector>

#include "dense/integers/job.hpp"

namespace polymul::detail {

/// Writes a bound for each coefficient of the product of the operands, none of which is empty: its
/// magnitude is below 2^bits[k].
void bound_product(size_t* bits, std::span<const IntegerSpan> operands,
                   const Context& context = {});

/// Bounds on a job's whole product. Where the operands' slots swell and shrink along the exponents,
/// so do they.
class Envelope {
 public:
  explicit Envelope(const IntegerJob& job);

  /// For each `step` coefficients of the whole product: they are below 2 to this power in
  /// magnitude.
  [[nodiscard]] std::vector<size_t> most_bits(size_t step) const;

  /// Uninitialised ones for the job's window.
  [[nodiscard]] IntegerArray slots() const;

 private:
  ProductShape shape_;
  Buffer<size_t> bits_;  ///< Empty if the shape's bound serves for all.
};

}  // namespace polymul::detail
