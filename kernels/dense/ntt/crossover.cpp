#include "dense/ntt/crossover.hpp"

#include "dense/ntt/blocks.hpp"
#include "dense/ntt/bounds.hpp"
#include "dense/ntt/primes.hpp"
#include "dense/words/choice.hpp"

namespace polymul::detail::ntt {
namespace {

/// Over Int64 it is never, since the schoolbook on small values is the faster rival.
size_t karatsuba_threshold(const Target& target, const Thresholds& thresholds) {
  if (target.must_fit) return SIZE_MAX / 2;
  if (target.modulus == 0) return thresholds.karatsuba_wrap64;
  return target.word_bytes() == sizeof(u32) ? thresholds.karatsuba_mod32
                                            : thresholds.karatsuba_mod64;
}

/// Nearly always what choose_primes will give, in a fraction of its time.
PrimeChoice likely_primes(const Job& job, const Context& context) {
  const unsigned bits = bit_length(job.b.size) + 2 * typical_bits(job.target.modulus, job.a, job.b);
  const PrimeChoice narrow{false, (bits + 29) / 30};
  const PrimeChoice wide{true, (bits + 49) / 50};
  return cost_of(narrow, context) < cost_of(wide, context) ? narrow : wide;
}

/// The length of the usual n x n that takes as long as the job's own layout.
double planned_length(const Job& job, bool is_wide, const Context& context) {
  constexpr double call_cost = 1500;
  constexpr double cost_per_coefficient = 88;
  const double cost = is_wide ? plan_layout<u64>(job, context).cost * 100 /
                                    static_cast<double>(context.thresholds->ntt_wide_percent)
                              : plan_layout<u32>(job, context).cost;
  return (cost + call_cost) / cost_per_coefficient;
}

}  // namespace

bool transforms_win(const Job& job, double share, const Context& context) {
  const Thresholds& thresholds = *context.thresholds;
  if (smaller(job.b.size, job.count) < thresholds.ntt_shortest) return false;
  const u64 modulus = job.target.modulus;
  Contest contest(job.target, smaller(job.a.size, job.count), job.b.size, share, thresholds);
  contest.recurse(job.b.size, threshold_for_shape(karatsuba_threshold(job.target, thresholds),
                                                  job.a.size, job.b.size));

  const size_t reach = 2 * job.b.size;
  const bool is_wide = modulus >= narrow_limit;
  const bool is_direct =
      modulus % 8 == 1 && (is_wide ? as_prime<u64>(modulus, reach, context.isa).has_value()
                                   : as_prime<u32>(modulus, reach, context.isa).has_value());
  const PrimeChoice primes = is_direct ? PrimeChoice{is_wide, 1} : likely_primes(job, context);
  const size_t percent = cost_of(primes, context);
  // A short transform that is cut finer than to a quarter gains nothing.
  const size_t outputs = smaller(job.a.size, job.count) + job.b.size - 1;
  const size_t least = primes.is_wide ? least_size<u64>(context.isa) : least_size<u32>(context.isa);
  const size_t step = outputs > 4 * least ? 2 * least : least;
  const size_t words = (outputs + step - 1) & (0 - step);
  const double lead =
      contest.lead(percent, is_direct, Contest::usual_length(static_cast<double>(words)));
  if (words * primes.count < Contest::least_planned_words || lead > Contest::doubt ||
      lead * Contest::doubt < 1)
    return lead > 1;
  return contest.lead(percent, is_direct, planned_length(job, primes.is_wide, context)) >= 1;
}

}  // namespace polymul::detail::ntt
