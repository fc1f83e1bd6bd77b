// The sizes of a product modulo 2^(48 words) + 1. product.cpp has the diagram.
#pragma once

#include "dense/integers/job.hpp"
#include "isa/fermat_kernels.hpp"

namespace polymul::detail::fermat {

struct Plan {
  size_t words = 0;
  size_t rows = 0;     ///< A power of two from 4 to 256.
  size_t columns = 0;  ///< Likewise.
  size_t fields = 0;   ///< Odd: the coefficients that share a residue.
  Cost cost;

  [[nodiscard]] size_t places() const { return rows * columns; }

  /// Of the cyclic product.
  [[nodiscard]] size_t size() const { return places() * fields; }

  [[nodiscard]] size_t field_bytes() const { return fermat_word_bytes * words / fields; }
};

/// Whether the ring has the plan's roots and fields, no word overflows, and no product is rounded
/// wrongly, whatever the coefficients are.
bool is_exact(const Plan& plan, Isa isa);

/// Whether the window's coefficients fit their fields, and none wraps onto another.
bool holds(const Plan& plan, const ProductShape& shape);

/// The cheapest plan for which both hold. Its cost is infinite if there is none.
Plan plan_product(const ProductShape& shape, const Context& context);

}  // namespace polymul::detail::fermat
