// Sets of exponents as runs of consecutive ones. The sum of two runs is a run, so the exponents of
// a product are found from pairs of runs, which may be far fewer than pairs of terms.
#pragma once

#include "sparse/sparse_data.hpp"

namespace polymul::detail {

/// Ascending and disjoint.
struct Runs {
  Buffer<u64> starts;
  Buffer<u64> lengths;

  [[nodiscard]] size_t size() const { return starts.size(); }

  /// The number of exponents.
  [[nodiscard]] double total() const;

  /// The places that they number, ascending.
  [[nodiscard]] Buffer<u64> exponents(Progression places) const;
};

/// Of (e - the least exponent) / step, for each exponent e.
Runs runs_of(Exponents exponents, u64 step);

/// How many pairs of an exponent from each have this sum.
size_t count_pairs(const Runs& a, const Runs& b, u64 sum);

/// All sums of an exponent from each, of which there are about `expected_sums`.
Runs add_runs(const Runs& a, const Runs& b, double expected_sums, const Context& context);

}  // namespace polymul::detail
