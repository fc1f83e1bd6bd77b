#pragma once

#include "dense/integers/residue_plan.hpp"

namespace polymul::detail {

/// By transforms modulo several primes, following a plan that applies to the job's shape.
IntegerArray residue_product(const IntegerJob& job, const ResiduePlan& plan,
                             const Context& context);

inline Cost residue_cost(const ProductShape& shape, const Context& context) {
  return plan_residues(shape, context).cost;
}

inline IntegerArray residue_product(const IntegerJob& job, const Context& context) {
  return residue_product(job, plan_residues(job.shape(), context), context);
}

}  // namespace polymul::detail
