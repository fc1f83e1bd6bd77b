// Sparse products by peeling, against the definition.
#include <gtest/gtest.h>

#include <map>

#include "dense/integers/prime_basis.hpp"
#include "sparse/peeled/peeling.hpp"
#include "sparse/peeled/product.hpp"
#include "sparse/reference_terms.hpp"
#include "support/contexts.hpp"

namespace polymul::test {
namespace {

using namespace detail;

template <CoreRing R>
std::optional<Sparse<R>> peeled(const Sparse<R>& f, const Sparse<R>& g, u64 step,
                                const Context& context, Progress progress = {}) {
  const Runs sums =
      add_runs(runs_of(exponents_of(f), step), runs_of(exponents_of(g), step), 1, context);
  return multiply_by_peeling(f, g, sums, step, context, progress);
}

template <CoreRing R>
void check_peeling(const Sparse<R>& f, const Sparse<R>& g, u64 step = 1) {
  if (f.is_zero() || g.is_zero()) return;
  const auto expected = reference_product(f.ring(), f.terms(), g.terms());
  on_every_isa([&](Context context, Thresholds& limits) {
    context.threads = 0;
    limits.sparse_parallel_pairs = 500;
    limits.integer_task_time = 100;
    const auto product = peeled(f, g, step, context);
    EXPECT_TRUE(product && product->terms() == expected);
  });
}

TEST(PeeledProducts, MatchTheDefinition) {
  Random random(6);
  on_every_ring([&]<class R>(const R& ring) {
    if constexpr (CoreRing<R> && !FloatRing<R>) {
      for (const u64 range : {u64{1}, u64{200}, u64{5000}, u64{1} << 63}) {
        const Sparse<R> f = random_sparse(ring, 60, range, random);
        check_peeling(f, random_sparse(ring, 40, range, random));
        check_peeling(f, f);
      }
    }
  });
  for (const size_t bits : {1, 28, 29, 62, 63, 64, 200}) {
    std::vector<Term<Integers>> grid;
    for (u64 i = 0; i < 125; ++i) {
      grid.push_back(
          {7 + 3 * (i % 5 + i / 5 % 5 * 100 + i / 25 * 10'000), -(mpz_class(1) << bits)});
    }
    check_peeling(Sparse<Integers>(Integers{}, grid), Sparse<Integers>(Integers{}, grid), 3);
    check_peeling(random_sparse_integers(50, 900, bits, random),
                  random_sparse_integers(50, 900, 29, random));
  }
}

/// x^0, x^1, ... with one coefficient, so that a product reaches its bound in the middle.
Sparse<Integers> flat(size_t count, const mpz_class& value) {
  std::vector<Term<Integers>> terms;
  for (u64 i = 0; i < count; ++i) terms.push_back({i, value});
  return {Integers{}, terms};
}

TEST(PeeledProducts, FillTheirPrimesAndLimbsToTheBrim) {
  for (const size_t brim :
       {prime_bits, limb_bits, 2 * prime_bits, most_peeled_primes * prime_bits}) {
    for (size_t bits = brim - 4; bits <= brim + 1; ++bits) {
      // The magnitudes of f add up to just under 2^23, so its middle product is just under 2^bits.
      const Sparse<Integers> f = flat(8, (1 << 20) - 1);
      const Sparse<Integers> g = flat(9, -(mpz_class(1) << (bits - 23)));
      check_peeling(f, g);
      check_peeling(g, -f);
    }
  }
}

TEST(PeeledProducts, DropTermsThatCancel) {
  for (const size_t bits : {0, 100, 6000}) {
    const mpz_class value = mpz_class(1) << bits;
    check_peeling(flat(3000, value), Sparse<Integers>(Integers{}, {{0, 1}, {1, -1}, {9000, 5}}));
  }
}

TEST(PeeledProducts, AvoidPrimesThatDivideTheStep) {
  constexpr u64 step = u64{53} * 59 * 61;
  const Sparse<Integers> f(Integers{}, {{UINT64_MAX - 3 * step, 2}, {UINT64_MAX - 2 * step, 3}});
  check_peeling(f, Sparse<Integers>(Integers{}, {{0, 5}, {2 * step, 7}}), step);
  const Runs runs = runs_of(exponents_of(f), step);
  EXPECT_EQ(Peeler(runs, {0, step}).next_throw().n, 67U);
}

TEST(PeeledProducts, TakeAnotherThrowForTangledExponents) {
  // Two terms get 53 buckets, then 59 and 61.
  const Runs runs = runs_of(std::vector<u64>{0, u64{53} * 59}, 1);
  Peeler peeler(runs, {});
  while (!peeler.is_done()) peeler.add_throw(peeler.next_throw());
  EXPECT_EQ(peeler.plan().throws.size(), 3U);
}

TEST(PeeledProducts, GiveUpWhenNoThrowLeavesATermAlone) {
  const Sparse<Integers> f(Integers{}, {{0, 1}, {u64{53} * 59 * 61 * 67 * 71 * 73, 1}});
  const Sparse<Integers> g(Integers{}, {{0, 1}, {u64{79} * 83 * 89 * 97 * 101 * 103, 1}});
  on_every_isa([&](Context context, Thresholds& /*limits*/) {
    context.threads = 0;
    EXPECT_FALSE(peeled(f, g, 1, context));

    // The progress is left to the product that takes over.
    double reported = 0;
    const Options options{.progress = [&](double done) { reported = done; }};
    ProgressMeter meter(options);
    EXPECT_FALSE(peeled(f, g, 1, context.serial(), meter.whole()));
    EXPECT_EQ(reported, 0);
  });
}

TEST(Runs, CountThePairsWithEachSum) {
  Random random(7);
  for (const u64 range : {1, 30, 100, 1000}) {
    const Sparse<Integers> f = random_sparse_integers(40, range, 20, random);
    const Sparse<Integers> g = random_sparse_integers(25, range, 20, random);
    const Exponents a = exponents_of(f);
    const Exponents b = exponents_of(g);
    std::map<u64, size_t> pairs;
    for (const u64 x : a) {
      for (const u64 y : b) ++pairs[x - a[0] + y - b[0]];
    }
    const Runs a_runs = runs_of(a, 1);
    const Runs b_runs = runs_of(b, 1);
    for (u64 sum = 0; sum <= 2 * range; ++sum)
      EXPECT_EQ(count_pairs(a_runs, b_runs, sum), pairs[sum]);
  }
}

}  // namespace
}  // namespace polymul::test
