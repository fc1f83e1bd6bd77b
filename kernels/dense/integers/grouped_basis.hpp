// Integers from their residues modulo hundreds of primes, in less than quadratic time.
#pragma once

#include "dense/integers/group_plan.hpp"
#include "dense/integers/residue_rows.hpp"

namespace polymul::detail {

/// It is made and used on threads that round to nearest.
class GroupedBasis {
 public:
  /// For a plan whose cost is finite.
  GroupedBasis(const GroupPlan& plan, Isa isa);

  /// As reconstruct_whole.
  void reconstruct(IntegerArray& out, size_t first, size_t count, ResidueRows rows) const;

 private:
  void transform_constants();

  GroupPlan plan_;
  const IntegerKernels& kernels_;
  DigitTransform transform_;
  PrimeWeights primes_;
  std::vector<Cofactors> groups_;
  std::vector<fft::Root> entries_;
};

}  // namespace polymul::detail
