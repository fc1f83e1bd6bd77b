// What the exponents of a product will be like, from random pairs of terms. The seed is fixed, so
// every estimate is a function of its arguments alone.
#pragma once

#include <optional>
#include <vector>

#include "base/function_ref.hpp"
#include "sparse/sparse_data.hpp"

namespace polymul::detail {

/// About how many distinct sums a[i] + b[j] there are, at a small fraction of the cost of counting.
double estimate_distinct_sums(Exponents a, Exponents b, const Context& context);

/// A way to count the pairs of terms with a given sum.
struct PairCounter {
  FunctionRef<size_t(u64)> count;
  size_t steps;  ///< Of one count.
  double work;   ///< The steps of the job that waits for the estimate.
};

/// The same estimate by `counter`, if enough samples take only a small fraction of its work.
std::optional<double> sample_distinct_sums(Exponents a, Exponents b, const PairCounter& counter,
                                           const Context& context);

/// Ascending sums that cut all pairs into about `pieces` shares of equal size, but for smaller ones
/// at the end. The first is the least sum.
std::vector<u64> cut_sums(Exponents a, Exponents b, size_t pieces);

/// If random sums of one exponent from each list never agree, so that few terms of their product
/// can cancel: a number of terms that it almost surely reaches. Otherwise 0. It takes some tenths
/// of a second, and is meant for deciding to refuse a product.
double least_scattered_terms(std::span<const Exponents> lists);

}  // namespace polymul::detail
