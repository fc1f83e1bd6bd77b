// How a product is laid out over primes, chunks and transforms. residues.cpp has the diagram.
#pragma once

#include "dense/integers/job.hpp"
#include "dense/ntt/shape.hpp"

namespace polymul::detail {

/// How one row of residues is multiplied along the exponents.
struct RowPlan {
  ntt::Shape shape{};
  size_t block = 0;  ///< The outputs of one cyclic product; 0 if one product gives them all.
  double cost = 0;   ///< In the units of ntt::transform_cost.
};

/// How coefficients become residues.
struct ResiduePlan {
  size_t primes = 0;
  unsigned digit_bits = 0;
  size_t chunk_digits = 0;
  size_t chunks = 1;         ///< Of a coefficient of the product.
  ntt::Shape chunk_shape{};  ///< The transform across chunks, if there are several.
  size_t points = 1;         ///< The rows for each prime.
  RowPlan row;
  Cost cost;

  [[nodiscard]] size_t rows() const { return primes * points; }
};

/// Each coefficient whole, modulo many primes. It does not apply past most_basis_primes.
ResiduePlan plan_many_primes(const ProductShape& shape, const Context& context);

/// Coefficients cut into the longest chunks that about `primes` primes allow. It does not apply if
/// that leaves them whole.
ResiduePlan plan_chunks(const ProductShape& shape, size_t primes, const Context& context);

/// The cheapest of those.
ResiduePlan plan_residues(const ProductShape& shape, const Context& context);

/// The outputs that are computed together. A long operand goes in segments against a short one, so
/// that the residues take little memory and stay in cache.
size_t segment_size(const ProductShape& shape, const RowPlan& rows, const Context& context);

}  // namespace polymul::detail
