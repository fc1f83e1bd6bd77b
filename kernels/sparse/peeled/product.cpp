// Modulo x^p - 1 the operands are short and dense, and each coefficient of their product is the sum
// of the true terms in one bucket. With a few primes p, some term is always alone in a bucket: it
// is read off, and subtracted from its other buckets. The idea is van der Hoeven's; here the
// exponents are known beforehand, so nothing is left to chance.
//
//   a + b x^3 + c x^5     modulo x^3 - 1   | a + b |   | c |
//                         modulo x^2 - 1   | a | b + c |          c, then b, then a
#include "sparse/peeled/product.hpp"

#include <array>

#include "base/parallel.hpp"
#include "dense/values/product.hpp"
#include "sparse/peeled/peeling.hpp"
#include "sparse/peeled/sums.hpp"

namespace polymul::detail {
namespace {

template <CoreRing R>
size_t bits_of(const Sparse<R>& f) {
  if constexpr (WordRing<R>) {
    return 0;
  } else {
    return coefficients_of(f).bits();
  }
}

/// f modulo x^p - 1, after its exponents are counted in steps from the least.
template <CoreRing R>
Coefficients<R> wrap(const Sparse<R>& f, u64 step, Modulus32 p) {
  const Exponents exponents = exponents_of(f);
  const Coefficients<R>& values = coefficients_of(f);
  Coefficients<R> wrapped = Sums<R>::zeros(p.n, bits_of(f) + bit_length(values.size()));
  const Sums<R> sums(f.ring(), wrapped);
  for (size_t i = 0; i < values.size(); ++i) {
    sums.add(p.reduce((exponents[i] - exponents[0]) / step), values[i]);
  }
  Sums<R>::seal(wrapped, {});
  return wrapped;
}

/// use(place_of(i), i) for i in [begin, end), with those places of `sums` asked for well before.
template <CoreRing R, class PlaceOf, class Use>
POLYMUL_INLINE void for_scattered(Sums<R> sums, size_t begin, size_t end, PlaceOf place_of,
                                  Use use) {
  constexpr size_t batch = 32;
  std::array<size_t, batch> places{};
  for (size_t i = begin; i < end + batch; ++i) {
    size_t& place = places[i % batch];
    if (i >= begin + batch) use(place, i - batch);
    if (i < end) sums.prefetch(place = place_of(i));
  }
}

/// The terms' values in the order of their steps. A round reads the terms that are alone, and then
/// the throws take them out side by side.
template <CoreRing R>
void peel(const Peeling& plan, Sums<R> buckets, Sums<R> solved, const Context& context) {
  const Peeling::Step* const steps = plan.steps.data();
  size_t begin = 0;
  for (const size_t end : plan.round_ends) {
    const bool forks = (end - begin) * 16 >= context.thresholds->sparse_parallel_pairs;
    const Context& threads = forks ? context : context.serial();
    parallel_ranges(threads, end - begin, ceil_div(end - begin, 2), [=](size_t low, size_t high) {
      for_scattered(
          buckets, begin + low, begin + high, [=](size_t i) { return steps[i].bucket; },
          [=](size_t bucket, size_t i) { solved.add(i, buckets[bucket]); });
    });
    parallel_for(threads, plan.throws.size(), [&](size_t index) {
      for_scattered(
          buckets, begin, end,
          [=, each = plan.throws[index]](size_t i) { return each.bucket_of(steps[i].exponent); },
          [=](size_t bucket, size_t i) { buckets.subtract(bucket, solved[i]); });
    });
    begin = end;
  }
}

}  // namespace

template <CoreRing R>
  requires(!FloatRing<R>)
std::optional<Sparse<R>> multiply_by_peeling(const Sparse<R>& f, const Sparse<R>& g,
                                             const Runs& sums, u64 step, const Context& context,
                                             Progress progress) {
  Buffer<u64> exponents = sums.exponents();
  const auto product_of = [&](const Throw& each) {
    const Coefficients<R> a = wrap(f, step, each.modulus);
    const auto times_a = [&](const Coefficients<R>& b) {
      return multiply_coefficients(f.ring(), a, b, 0, 2 * a.size() - 1, context);
    };
    return ValueAccess::data(f) == ValueAccess::data(g) ? times_a(a)
                                                        : times_a(wrap(g, step, each.modulus));
  };
  std::optional<Peeling> plan;
  Coefficients<R> first_product;
  parallel_invoke(
      context, [&] { plan = plan_peeling(exponents); },
      [&] { first_product = product_of(first_throw(exponents.size())); });
  if (!plan) return {};
  context.record(Algorithm::sparse);

  const R& ring = f.ring();
  // A true coefficient is a sum of at most one product for each term of either operand.
  const size_t bits = bits_of(f) + bits_of(g) + bit_length(smaller(f.term_count(), g.term_count()));
  Coefficients<R> bucket_values = Sums<R>::zeros(plan->bucket_count, bits);
  const Sums<R> buckets(ring, bucket_values);
  parallel_for(context, plan->throws.size(), [&](size_t index) {
    const Throw each = plan->throws[index];
    const size_t p = each.modulus.n;
    const Coefficients<R> product = index == 0 ? std::move(first_product) : product_of(each);
    for (size_t k = 0; k < product.size(); ++k)
      buckets.add(each.first + (k < p ? k : k - p), product[k]);
    progress.part(static_cast<double>(p) / static_cast<double>(plan->bucket_count)).finish();
  });

  Coefficients<R> solved_values = Sums<R>::zeros(exponents.size(), bits);
  const Sums<R> solved(ring, solved_values);
  peel(*plan, buckets, solved, context);
  Coefficients<R> values = Sums<R>::zeros(exponents.size(), bits);
  const Sums<R> terms(ring, values);
  parallel_ranges(context, exponents.size(), context.thresholds->sparse_parallel_pairs,
                  [=, steps = plan->steps.data()](size_t begin, size_t end) {
                    for_scattered(
                        terms, begin, end, [=](size_t i) { return steps[i].term; },
                        [=](size_t term, size_t i) { terms.add(term, solved[i]); });
                  });
  Sums<R>::seal(values, context);
  const u64 low = exponents_of(f).front() + exponents_of(g).front();
  for (u64& exponent : exponents) exponent = low + exponent * step;
  return make_sparse(ring, std::move(exponents), std::move(values));
}

#define POLYMUL_INSTANTIATE(R)                           \
  template std::optional<Sparse<R>> multiply_by_peeling( \
      const Sparse<R>&, const Sparse<R>&, const Runs&, u64, const Context&, Progress);
POLYMUL_INSTANTIATE(Wrap64)
POLYMUL_INSTANTIATE(Mod32)
POLYMUL_INSTANTIATE(Mod64)
POLYMUL_INSTANTIATE(Integers)
#undef POLYMUL_INSTANTIATE

}  // namespace polymul::detail
