// How a reconstruction from hundreds of primes is laid out. grouped_basis.cpp has the diagram.
#pragma once

#include "isa/integer_kernels.hpp"

namespace polymul::detail {

struct GroupPlan {
  size_t primes = 0;
  size_t groups = 0;
  size_t cells = 0;
  unsigned column_bits = 0;  ///< Of the digits that a group is summed in.
  unsigned small_bits = 0;   ///< Of the digits that are transformed.
  size_t sum_digits = 0;     ///< The small digits of a group's sum; at most `cells`.
  size_t block_digits = 0;   ///< Those of a block of a constant; even.
  size_t blocks = 0;
  double cost = __builtin_inf();  ///< For one integer, in products of two digits.

  /// Of the primes + 1 rows of gather_residues, where a group starts.
  [[nodiscard]] size_t first_row(size_t group) const { return group * (primes + 1) / groups; }
};

/// For 2 to (primes + 1) / 2 groups, and a power of two of cells. Its cost is infinite unless it
/// is exact.
GroupPlan plan_groups(size_t primes, size_t groups, size_t cells, const IntegerKernels& kernels);

/// The cheapest of those, for more than most_basis_primes and up to most_gathered_primes.
GroupPlan plan_groups(size_t primes, const IntegerKernels& kernels);

}  // namespace polymul::detail
