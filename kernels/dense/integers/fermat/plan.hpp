// The sizes of a product modulo 2^(48 words) + 1. product.cpp has the diagram.
#pragma once

#include "dense/integers/job.hpp"
#include "isa/fermat_kernels.hpp"

namespace polymul::detail::fermat {

/// Of the rows and of the columns. An unpacked word, below 2^54.02, then stays below 2^62.02.
inline constexpr size_t least_side = 4;
inline constexpr size_t most_side = 256;

struct Plan {
  size_t words = 0;
  size_t rows = 0;     ///< A power of two.
  size_t columns = 0;  ///< Likewise.
  size_t fields = 0;   ///< Odd: the coefficients that share a residue.
  Cost cost;

  [[nodiscard]] size_t places() const { return rows * columns; }

  /// Of the cyclic product.
  [[nodiscard]] size_t size() const { return places() * fields; }

  /// For Truncation, whose search pays in proportion to the columns.
  [[nodiscard]] size_t searched_size() const { return columns / 4; }

  [[nodiscard]] size_t field_bytes() const { return fermat_word_bytes * words / fields; }
};

/// Whether the ring has the plan's roots and fields, no word overflows, and no product is rounded
/// wrongly, whatever the coefficients are.
bool is_exact(const Plan& plan, Isa isa);

/// Whether the window's coefficients fit their fields, and none wraps onto another.
bool holds(const Plan& plan, const ProductShape& shape);

/// What it costs, in kept rows, to divide a node of a column that has dropped rows, for each of its
/// residues.
double guess_cost(const Plan& plan);

/// The cheapest plan for which both hold. Its cost is infinite if there is none.
Plan plan_product(const ProductShape& shape, const Context& context);

}  // namespace polymul::detail::fermat
