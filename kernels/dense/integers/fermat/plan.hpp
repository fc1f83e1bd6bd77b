// The sizes of a product modulo 2^(16 digits) + 1. product.cpp has the diagram.
#pragma once

#include "dense/integers/job.hpp"

namespace polymul::detail::fermat {

struct Plan {
  size_t digits = 0;
  size_t rows = 0;     ///< A power of two from 4 to 256.
  size_t columns = 0;  ///< Likewise.
  size_t cosets = 0;   ///< Odd.
  Cost cost;

  /// Of the cyclic product.
  [[nodiscard]] size_t size() const { return rows * columns * cosets; }
};

/// Whether the ring has the plan's roots, no word overflows, and no product is rounded wrongly,
/// whatever the coefficients are.
bool is_exact(const Plan& plan, Isa isa);

/// Whether the window's coefficients fit the ring, and none wraps onto another.
bool holds(const Plan& plan, const ProductShape& shape);

/// The cheapest plan for which both hold. Its cost is infinite if there is none.
Plan plan_product(const ProductShape& shape, const Context& context);

}  // namespace polymul::detail::fermat
