#include "dense/ntt/crossover.hpp"

#include "base/thresholds.hpp"
#include "dense/ntt/bounds.hpp"
#include "dense/ntt/primes.hpp"

namespace polymul::detail::ntt {

bool transforms_win(const Job& job, double share, const Context& context) {
  const Thresholds& thresholds = *context.thresholds;
  if (smaller(job.b.size, job.count) < thresholds.ntt_shortest) return false;
  const Contest contest(job.target, smaller(job.a.size, job.count), job.b.size, share, thresholds);
  if (!contest.may_be_won()) return false;
  if (contest.is_won(cost_of({true, most_wide_primes}, context), false)) return true;
  const u64 modulus = job.target.modulus;
  const size_t reach = 2 * job.b.size;
  if (as_prime<u32>(modulus, reach, context.isa))
    return contest.is_won(cost_of({false, 1}, context), true);
  if (as_prime<u64>(modulus, reach, context.isa))
    return contest.is_won(cost_of({true, 1}, context), true);
  const Sums sums = sums_of(job);
  const Bound bound =
      modulus == 0 ? sample_bound(job, sums, context) : bound_of(modulus - 1, modulus - 1, sums);
  return contest.is_won(cost_of(choose_primes(bound, reach, context), context), false);
}

}  // namespace polymul::detail::ntt
