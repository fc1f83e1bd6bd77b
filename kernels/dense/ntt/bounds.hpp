// How many primes a product needs.
#pragma once

#include "base/context.hpp"
#include "base/thresholds.hpp"
#include "dense/ntt/job.hpp"

namespace polymul::detail::ntt {

/// Every coefficient over the integers lies in [0, magnitude], or within +-magnitude if signed.
struct Bound {
  double magnitude;
  bool is_signed;
};

/// Each coefficient is a sum of at most `terms` products.
struct Sums {
  double terms;
  bool is_signed;
};

inline Sums sums_of(const Job& job) {
  return {static_cast<double>(smaller(job.a.size, job.b.size)),
          job.target.encoding == Encoding::signed64};
}

/// For operands of magnitudes up to a and b. The roundings here and in `terms` are within 2^-48 in
/// any rounding mode, which every use allows for.
inline Bound bound_of(u64 a, u64 b, const Sums& sums) {
  return {static_cast<double>(a) * static_cast<double>(b) * sums.terms, sums.is_signed};
}

/// Four wide primes exceed 2^199, so they suffice for up to 2^70 terms of any words.
inline constexpr size_t most_wide_primes = 4;

/// The first `count` primes of one family.
struct PrimeChoice {
  bool is_wide;
  size_t count;

  bool operator==(const PrimeChoice&) const = default;
};

/// Throws std::length_error.
[[noreturn]] void throw_too_long();

/// Whether the primes determine every coefficient within the bound.
bool suffices(const PrimeChoice& primes, const Bound& bound);

/// The cheapest primes that suffice, for transforms that reach no further than `reach`.
PrimeChoice choose_primes(const Bound& bound, size_t reach, const Context& context);

/// Their time, in percent of one narrow prime's.
inline size_t cost_of(const PrimeChoice& primes, const Context& context) {
  return primes.count * (primes.is_wide ? context.thresholds->ntt_wide_percent : 100);
}

/// The largest magnitude in `a`.
u64 largest_in(Source a, const Context& context);

/// A bound for the job. It reads all of the operands only if that might save some work.
Bound measure_bound(const Job& job, const Sums& sums, size_t reach, const Context& context);

}  // namespace polymul::detail::ntt
