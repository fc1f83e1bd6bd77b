#include "dense/ntt/bounds.hpp"

#include <array>
#include <atomic>
#include <stdexcept>

#include "base/parallel.hpp"
#include "base/thresholds.hpp"
#include "dense/ntt/primes.hpp"

namespace polymul::detail::ntt {
namespace {

/// The width of the range that the first `count` primes determine.
///
/// The reconstruction needs x / P within 1/2 - 2^-21 of its centre. That is 0 for signed x, and
/// 1/2 - 2^-20 otherwise, so a width of P (1 - 2^-19) serves both, with 2^-21 to spare for the
/// roundings here and in the bound.
template <class Word>
double capacity(size_t count) {
  static const auto capacities = [] {
    std::array<double, most_crt_primes + 1> widths{1 - 0x1p-19};
    for (size_t i = 0; i < most_crt_primes; ++i) {
      widths[i + 1] = widths[i] * static_cast<double>(prime_at<Word>(i).p);
    }
    return widths;
  }();
  return capacities[count];
}

/// A guess from a few coefficients of each operand, never above the true bound.
Bound sample_bound(const Job& job, const Sums& sums, const Context& context) {
  const auto sample = [&](Source a) {
    constexpr size_t samples = 8;
    const size_t count = smaller(samples, a.size);
    return ntt_kernels(context.isa)
        .largest(a.part((a.size - count) / 2, count).data, a.encoding, count);
  };
  return bound_of(sample(job.a), sample(job.b), sums);
}

}  // namespace

void throw_too_long() { throw std::length_error("the product is too long for a transform"); }

bool suffices(const PrimeChoice& primes, const Bound& bound) {
  const double width = bound.is_signed ? 2 * bound.magnitude : bound.magnitude;
  return width <= (primes.is_wide ? capacity<u64>(primes.count) : capacity<u32>(primes.count));
}

PrimeChoice choose_primes(const Bound& bound, size_t reach, const Context& context) {
  PrimeChoice wide{true, 1};
  while (!suffices(wide, bound)) {
    if (++wide.count > most_wide_primes) throw_too_long();
  }
  if (reach > ntt_family<u32>(context.isa).lanes << least_order<u32>) return wide;
  for (PrimeChoice narrow{false, 1};
       narrow.count <= most_crt_primes && cost_of(narrow, context) < cost_of(wide, context);
       ++narrow.count) {
    if (suffices(narrow, bound)) return narrow;
  }
  return wide;
}

u64 largest_in(Source a, const Context& context) {
  const auto largest = ntt_kernels(context.isa).largest;
  const size_t grain = context.thresholds->ntt_parallel_bytes;
  if (a.size <= grain) return largest(a.data, a.encoding, a.size);
  std::atomic<u64> most{0};
  parallel_ranges(context, a.size, grain, [&](size_t begin, size_t end) {
    const u64 found = largest(a.part(begin, end - begin).data, a.encoding, end - begin);
    for (u64 seen = most; seen < found && !most.compare_exchange_weak(seen, found);) {
    }
  });
  return most;
}

Bound measure_bound(const Job& job, const Sums& sums, size_t reach, const Context& context) {
  if (!job.target.must_fit) {
    const u64 word = job.target.largest_word();
    const Bound worst = bound_of(word, word, sums);
    const Bound least = sample_bound(job, sums, context);
    if (choose_primes(least, reach, context) == choose_primes(worst, reach, context)) return worst;
  }
  const u64 a = largest_in(job.a, context);
  return bound_of(a, job.a == job.b ? a : largest_in(job.b, context), sums);
}

}  // namespace polymul::detail::ntt
